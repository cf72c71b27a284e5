// Uses the page as a reader would, and leaves its findings in the title.
const failed = [];
const expect = (what, holds) => holds || failed.push(what);
const one = (selector) => document.querySelector(selector);
const hover = (element) => element.dispatchEvent(new MouseEvent("mouseover", { bubbles: true }));
const type = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
const isInSight = (element) => {
  const [box, view] = [element, element.closest(".pane")].map((each) => each.getBoundingClientRect());
  return box.height > 0 && box.top >= view.top && box.bottom <= view.bottom;
};

expect("text stays text", !one("img") && one("#source .line").textContent.includes("</" + "script>"));
expect("the runtime is folded", !one("details[open]"));
expect("nothing overflows sideways", document.documentElement.scrollWidth <= innerWidth);

hover(one('#source [data-line="100"]'));
expect("the C lights up and scrolls", one("#tagged .lit").dataset.line === "100" && isInSight(one("#tagged .lit")));
hover(one('#tagged [data-line="60"]'));
expect("the source lights up and scrolls", isInSight(one('#source .lit[data-line="60"]')));

one("input[value=typed]").click();
expect("the switch flips", one("#tagged").hidden && isInSight(one('#typed .lit[data-line="60"]')));

type("ArrowDown");
type("ArrowDown");
type("ArrowRight");
expect("keys move", document.activeElement === one('#typed [data-line="2"]'));
type("s");
expect("a key flips", one("#typed").hidden);

const call = one('#tagged .line a[href="#tagged-rt_add"]');
hover(call);
expect("a call explains itself", one("footer").textContent.includes("adds numbers"));
call.click();
expect("a call leads to its definition", isInSight(one("#tagged-rt_add")));

const isBeside = one("#c").getBoundingClientRect().left > 100;
document.title = `${isBeside ? "beside" : "above"}; failed: ${failed.join(", ") || "none"}`;
