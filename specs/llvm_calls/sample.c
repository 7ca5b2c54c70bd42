struct stream { int (*open)(int), (*close)(int); };

static int open_file(int name) { return name; }
static int close_file(int file) { return -file; }
static int open_pipe(int name) { return name + 1; }

static const struct stream files = {open_file, close_file};

static int start(const struct stream *stream) { return stream->open(1); }

int main(void) {
  struct stream pipes;
  pipes.open = open_pipe;
  return files.close(start(&files) + start(&pipes));
}
