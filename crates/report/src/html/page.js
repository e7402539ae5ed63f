// Folds proofs and follows links. A proof is a flat list of steps, each with its `aria-level`.
"use strict";

const level = (step) => Number(step.getAttribute("aria-level"));
const folds = (step) => step.hasAttribute("aria-expanded");
const isOpen = (step) => step.getAttribute("aria-expanded") === "true";

// Shows each step from `first` on whose ancestors are all open, until one is at `floor` or above.
function refresh(first, floor) {
  let foldedAt = Infinity;
  for (let step = first; step && (step === first || level(step) > floor); step = step.nextElementSibling) {
    step.hidden = level(step) > foldedAt;
    if (!step.hidden) foldedAt = folds(step) && !isOpen(step) ? level(step) : Infinity;
  }
}

function setOpen(step, open) {
  if (!folds(step)) return;
  step.setAttribute("aria-expanded", open);
  refresh(step, level(step));
}

// The nearest shown step, from `step` on in one direction, that `wanted` accepts.
function seek(step, direction, wanted = () => true) {
  while (step && (step.hidden || !wanted(step))) step = step[direction];
  return step;
}

// The tree is one stop for the Tab key: the step that last had the focus.
function select(step) {
  step.parentElement.querySelector('[tabindex="0"]').tabIndex = -1;
  step.tabIndex = 0;
}

function moveTo(step) {
  if (!step) return;
  select(step);
  step.focus();
}

// Scrolls only the source pane, and leaves the focus where it is, so the reader keeps their place.
function showLine(link) {
  const line = document.getElementById(link.hash.slice(1));
  const pane = line.closest(".source");
  document.querySelector(".current")?.classList.remove("current");
  line.classList.add("current");
  pane.scrollTop = line.offsetTop - pane.clientHeight / 2;
  line.scrollIntoView({ block: "nearest" });
  history.replaceState(null, "", link.hash);
}

const NEXT = "nextElementSibling";
const PREVIOUS = "previousElementSibling";
const KEYS = {
  ArrowDown: (step) => moveTo(seek(step[NEXT], NEXT)),
  ArrowUp: (step) => moveTo(seek(step[PREVIOUS], PREVIOUS)),
  ArrowRight: (step) => (isOpen(step) ? moveTo(step[NEXT]) : setOpen(step, true)),
  ArrowLeft: (step) =>
    isOpen(step) ? setOpen(step, false) : moveTo(seek(step, PREVIOUS, (s) => level(s) < level(step))),
  Home: (step) => moveTo(step.parentElement.firstElementChild),
  End: (step) => moveTo(seek(step.parentElement.lastElementChild, PREVIOUS)),
  Enter: (step) => step.querySelector("a")?.click(),
  " ": (step) => setOpen(step, !isOpen(step)),
};

document.addEventListener("keydown", (event) => {
  const step = event.target.closest('[role="treeitem"]');
  if (!step || !Object.hasOwn(KEYS, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  KEYS[event.key](step);
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("a.line");
  const button = event.target.closest("button[data-open]");
  const step = event.target.closest('[role="treeitem"]');
  if (link) {
    event.preventDefault();
    showLine(link);
  } else if (button) {
    const tree = button.closest(".proof").querySelector('[role="tree"]');
    for (const each of tree.querySelectorAll("[aria-expanded]")) {
      each.setAttribute("aria-expanded", button.dataset.open);
    }
    refresh(tree.firstElementChild, 0);
    select(tree.firstElementChild);
  } else if (step && getSelection().isCollapsed) {
    moveTo(step);
    setOpen(step, !isOpen(step));
  }
});

// A card opens with its source at the flow, or else at the obligation.
function aim(card) {
  const line = card.querySelector(".current") ?? card.querySelector("mark") ?? card.querySelector(".stated");
  const pane = line.closest(".source");
  if (line.offsetTop > pane.clientHeight / 2) pane.scrollTop = line.offsetTop - pane.clientHeight / 4;
}

// A scan's card holds its content as text until it is opened: a thousand of them would be a million nodes.
function unpack(card) {
  const packed = card?.querySelector("noscript");
  if (packed) packed.outerHTML = packed.textContent;
  return card;
}

for (const card of document.querySelectorAll(".card")) {
  if (card.open) aim(card);
  card.addEventListener("toggle", () => card.open && aim(unpack(card)));
}

function openTarget() {
  unpack(document.getElementById(location.hash.slice(1).split("-")[0]));
  const target = document.getElementById(location.hash.slice(1));
  if (!target?.closest("details")) return;
  target.closest("details").open = true;
  target.scrollIntoView();
}

addEventListener("hashchange", openTarget);
openTarget();
