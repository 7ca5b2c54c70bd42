/** Pan and zoom. The view is a point of the graph at the middle of the window, and a scale. */
class View {
  /** Below this scale the values cannot be read, and boxes show only their names. */
  static NEAR = 0.5;
  /** In pixels. */
  static SMALLEST_NAME = 4;
  static READABLE = 0.85;
  static LARGEST = 4;

  constructor(svg) {
    const { x, y, width, height } = svg.viewBox.baseVal;
    this.svg = svg;
    this.whole = { x, y, width, height };
    /** Where each pointer that is down was last seen. */
    this.pointers = new Map();
    /** How far they have moved since the first went down. */
    this.travelled = 0;
    this.fit();
    svg.addEventListener("pointerdown", (event) => this.press(event));
    addEventListener("pointermove", (event) => this.drag(event));
    addEventListener("pointerup", (event) => this.release(event));
    addEventListener("pointercancel", (event) => this.release(event));
    svg.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    new ResizeObserver(() => this.redo()).observe(svg.parentElement);
  }

  get frame() {
    return this.svg.getBoundingClientRect();
  }

  /** Whether the click at hand only ends a drag. */
  get wasDragged() {
    return this.travelled > 4;
  }

  show(x, y, scale) {
    const { whole, frame } = this;
    const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
    // Some of the graph's extent always stays in sight.
    this.x = clamp(x, whole.x, whole.x + whole.width);
    this.y = clamp(y, whole.y, whole.y + whole.height);
    this.scale = scale;
    const width = frame.width / scale;
    const height = frame.height / scale;
    if (width > 0 && height > 0) {
      this.svg.setAttribute("viewBox", [this.x - width / 2, this.y - height / 2, width, height].join(" "));
    }
    this.svg.classList.toggle("afar", scale < View.NEAR);
    /** What to do when the window changes its size. */
    this.redo = () => this.show(x, y, scale);
  }

  /** The scale at which all of the graph shows with this point in the middle. */
  scaleAround(x, y) {
    const { whole, frame } = this;
    const width = 2 * Math.max(x - whole.x, whole.x + whole.width - x);
    const height = 2 * Math.max(y - whole.y, whole.y + whole.height - y);
    return Math.min(1, frame.width / width, frame.height / height) || 1;
  }

  get middle() {
    return [this.whole.x + this.whole.width / 2, this.whole.y + this.whole.height / 2];
  }

  fit() {
    this.show(...this.middle, this.scaleAround(...this.middle));
    this.redo = () => this.fit();
  }

  /** Centres a box and fits the graph around it, unless not even its name could be read then. */
  fitAround(box) {
    const centre = View.centreOf(box);
    const scale = this.scaleAround(...centre);
    const nameSize = scale * box.querySelector(".large").getAttribute("font-size");
    this.show(...centre, nameSize < View.SMALLEST_NAME ? View.READABLE : scale);
    this.redo = () => this.fitAround(box);
  }

  /** Centres a box, at a scale where its values can be read. */
  goTo(box) {
    this.show(...View.centreOf(box), this.scale < View.NEAR ? View.READABLE : this.scale);
  }

  /** Centres a box, unless all of it is in sight. */
  reveal(box) {
    const { frame } = this;
    const { left, right, top, bottom } = box.getBoundingClientRect();
    if (left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom) {
      this.show(...View.centreOf(box), this.scale);
    }
  }

  static centreOf(box) {
    const corner = box.transform.baseVal.getItem(0).matrix;
    const { width, height } = box.querySelector("rect");
    return [corner.e + width.baseVal.value / 2, corner.f + height.baseVal.value / 2];
  }

  /** Moves the graph by pixels of the window. */
  pan(right, down) {
    this.show(this.x - right / this.scale, this.y - down / this.scale, this.scale);
  }

  /** What lies under `pointer`, or else in the middle, stays where it is. */
  zoom(factor, pointer) {
    const { frame } = this;
    const smallest = Math.min(this.scale, this.scaleAround(...this.middle) / 2);
    const scale = Math.min(Math.max(this.scale * factor, smallest), View.LARGEST);
    const right = pointer ? pointer.clientX - frame.left - frame.width / 2 : 0;
    const down = pointer ? pointer.clientY - frame.top - frame.height / 2 : 0;
    const shift = 1 / this.scale - 1 / scale;
    this.show(this.x + right * shift, this.y + down * shift, scale);
  }

  wheel(event) {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    // A pinch on a touchpad comes as small turns with Ctrl held.
    const rate = event.ctrlKey && Math.abs(event.deltaY) < 50 ? 0.01 : 0.002;
    this.zoom(Math.exp(-event.deltaY * pixels * rate), event);
    if (event.deltaX) this.pan(-event.deltaX * pixels, 0);
  }

  press(event) {
    if (event.button !== 0) return;
    if (this.pointers.size === 0) this.travelled = 0;
    this.pointers.set(event.pointerId, event);
  }

  /** One pointer pans, and two pinch. */
  drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    const other = [...this.pointers.values()].find((pointer) => pointer !== last);
    this.pointers.set(event.pointerId, event);
    this.travelled += distance(event, last);
    this.svg.classList.toggle("dragged", this.wasDragged);
    if (other) this.zoom(distance(event, other) / distance(last, other) || 1, other);
    else this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
  }

  release(event) {
    this.pointers.delete(event.pointerId);
    this.svg.classList.remove("dragged");
  }
}

