// The page of `--emit trace`: the step on show lights its line in the source and in its translation.

import { around, find } from "./dom.js";
import { Pane, explainCalls, switchStyles } from "./linked.js";
import { Recording } from "./recording.js";
import { TraceView } from "./trace.js";

const [source, c, assembly] = ["#source", "#c", "#assembly"].map((id) => find(id) && new Pane(find(id)));
const view = new TraceView({ controls: find("#controls"), memory: find("#memory"), output: find("#output") });
view.onStep = (step) => {
  [source, c].forEach((side) => side?.light(step?.line ?? null, true));
  assembly?.light(step?.line ? step.at : null, true);
};
const trace = JSON.parse(find("#steps").textContent ?? "");
view.load(new Recording(trace), trace.start);

if (c) {
  explainCalls(c.element, find("footer"));
  switchStyles(c);
}
document.addEventListener("keydown", (event) => view.press(event), { capture: true });
for (const side of [source, c]) {
  side?.element.addEventListener("click", (event) => {
    const line = around(event, "a") ? null : around(event, ".line[data-line]");
    if (line && getSelection()?.isCollapsed) view.goToLine(Number(line.dataset.line));
  });
}
