// The page of `--emit trace`: the step on show lights its line in the source and in the C.

import { around, find } from "./dom.js";
import { Pane, explainCalls, switchStyles } from "./linked.js";
import { TraceView } from "./trace.js";

const sides = [new Pane(find("#source")), new Pane(find("#c"))];
const view = new TraceView({ controls: find("#controls"), memory: find("#memory"), output: find("#output") });
view.onStep = (line) => sides.forEach((side) => side.light(line, true));
view.load(JSON.parse(find("#steps").textContent ?? ""));

explainCalls(sides[1].element, find("footer"));
switchStyles(sides[1]);
document.addEventListener("keydown", (event) => view.press(event));
for (const side of sides) {
  side.element.addEventListener("click", (event) => {
    const line = around(event, "a") ? null : around(event, ".line[data-line]");
    if (line && getSelection()?.isCollapsed) view.goToLine(Number(line.dataset.line));
  });
}
