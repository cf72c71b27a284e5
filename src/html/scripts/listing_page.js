// The page of `--emit html`: pointing at a line on either side lights it on both.

import { find } from "./dom.js";
import { Pane, explainCalls, switchStyles } from "./linked.js";

const sides = [new Pane(find("#source")), new Pane(find("#c"))];
for (const side of sides) {
  side.onPoint = (line) => sides.forEach((each) => each.light(line, each !== side));
  side.onCross = (line, key) => sides[key === "ArrowLeft" ? 0 : 1].focus(line);
}
explainCalls(sides[1].element, find("footer"));
switchStyles(sides[1]);

document.addEventListener("keydown", (event) => {
  if (event.target !== document.body || event.key !== "ArrowDown") return;
  event.preventDefault();
  sides[0].focus(1);
});
