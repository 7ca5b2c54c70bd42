// The page of the live-variables sample.
const visible = () => all("[data-map]").filter((line) => line.getClientRects().length).length;

seen.lines = visible();
seen.injected = all("b, img").length;
seen.overflowing = overflowing();
enter("search", "<b>");
seen.found = marked("found");
seen.injected += all("b, img").length;
enter("member", "z");
seen.holds = marked("holds");
document.querySelector("#maps input").click();
seen.hidden = [visible(), marked("holds")];
document.querySelector("#maps input").click();
enter("step", 0);
seen.atStart = marked("holds");
$("forward").click();
seen.afterOneStep = [$("evaluated").textContent.startsWith("1 of"), $("workset").children.length, marked("current") !== ""];
enter("step", $("step").max);
seen.atEnd = [marked("holds"), $("workset").children.length];
