// Lets the anchors in a drawing be dragged, or moved with the arrow keys.

import { svg } from "../page/dom.js";
import { t } from "../page/language.js";
import { figure } from "../page/numbers.js";
import { onTop } from "./geometry.js";

const [DRAG_MM, KEY_MM, FINE_MM] = [10, 50, 5];
// A key jumps over an opening that is up to this wide.
const WIDEST_GAP_MM = 10_000;
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

const numbers = (text) => text.trim().split(" ").map(Number);
const snapped = (value, step) => Math.round(value / step) * step;

/** Converts between the request's coordinates, mm from the element's corner, and the sheet. */
function frameOf(drawing, view, inPlan) {
  const [corner, ...axes] = drawing.dataset.frame.split(",").map(numbers);
  const [[left, bottom], scale] = [numbers(view.dataset.origin), Number(view.dataset.scale)];
  return {
    scale,
    local: (point) =>
      axes.map((axis) => axis.reduce((sum, part, at) => sum + part * (point[at] - corner[at]), 0)),
    inRequest: ([x, y]) =>
      [0, 1].map((at) => Math.round((corner[at] + x * axes[0][at] + y * axes[1][at]) * 100) / 100),
    onSheet: ([x, y, z]) => [left + x * scale, bottom - (inPlan ? y : z) * scale],
  };
}

function grip({ element, view, frame, inPlan, onMove }, start, index) {
  const number = index + 1;
  const label = svg("text", { y: -26 });
  const handle = svg(
    "g",
    { id: `grip-${number}`, class: "grip", tabindex: 0, role: "slider" },
    svg("circle", { class: "reach", r: 34 }),
    svg("circle", { class: "ring", r: 17 }),
    label,
  );
  handle.setAttribute("aria-label", t(`Move anchor ${number}`, `Anker ${number} verschieben`));
  handle.setAttribute("aria-describedby", "grip-hint");
  let point = null;

  /** False where there is no concrete. */
  function moveTo(place) {
    const next = onTop(element, place);
    if (!next) return false;
    point = next;
    const local = frame.local(point);
    const text = `${point
      .slice(0, inPlan ? 2 : 1)
      .map((value) => figure(Math.round(value)))
      .join(" / ")} mm`;
    handle.setAttribute("transform", `translate(${frame.onSheet(local).join(" ")})`);
    handle.setAttribute("aria-valuenow", Math.round(local[0]));
    handle.setAttribute("aria-valuetext", text);
    label.textContent = text;
    return true;
  }
  if (!moveTo(start)) return null;

  handle.addEventListener("keydown", (event) => {
    const [right, up] = KEYS[event.key] ?? [];
    if (right === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const [dx, dy] = inPlan ? [right, up] : [right + up, 0];
    const [step, [x, y]] = [event.shiftKey ? FINE_MM : KEY_MM, frame.local(point)];
    for (let far = step; far <= WIDEST_GAP_MM; far += KEY_MM)
      if (moveTo(frame.inRequest([x + dx * far, y + dy * far]))) return onMove(index, point, true);
  });

  let drag = null;
  const pointed = ({ clientX, clientY }) =>
    new DOMPoint(clientX, clientY).matrixTransform(view.getScreenCTM().inverse());
  // Else a finger on it would scroll the page.
  handle.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
  handle.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    event.preventDefault();
    handle.focus({ preventScroll: true });
    handle.setPointerCapture(event.pointerId);
    drag = { from: pointed(event), point };
  });
  handle.addEventListener("pointermove", (event) => {
    if (!drag) return;
    const [to, [x, y]] = [pointed(event), frame.local(drag.point)];
    const [dx, dy] = [to.x - drag.from.x, drag.from.y - to.y];
    // A click is no move.
    if (point === drag.point && Math.hypot(dx, dy) < 3) return;
    const moved = (from, by) => snapped(from + by / frame.scale, DRAG_MM);
    handle.classList.add("dragged");
    moveTo(frame.inRequest([moved(x, dx), inPlan ? moved(y, dy) : y]));
  });
  handle.addEventListener("pointerup", () => {
    handle.classList.remove("dragged");
    const hasMoved = drag && point !== drag.point;
    drag = null;
    if (hasMoved) onMove(index, point, false);
  });
  handle.addEventListener("lostpointercapture", () => {
    handle.classList.remove("dragged");
    if (drag) moveTo(drag.point);
    drag = null;
  });
  handle.addEventListener("focus", () => showRoom(view, number));
  return handle;
}

/** Anchors of different types or planes lack room in different places. */
function showRoom(view, number) {
  for (const shade of view.querySelectorAll(".no-room"))
    shade.classList.toggle("other", !numbers(shade.dataset.anchors).includes(number));
}

/** `onMove(index, point, more)` is told of each new place, and whether `more` keys may follow. */
export function addGrips(drawing, { element, member, anchors, onMove }) {
  const inPlan = member === "slab";
  const view = drawing.querySelector(inPlan ? ".plan" : ".elevation");
  const shared = { element, view, inPlan, onMove, frame: frameOf(drawing, view, inPlan) };
  const grips = anchors.map(({ position_mm: position }, index) => grip(shared, position, index));
  view.append(svg("g", { class: "grips" }, grips));
  showRoom(view, 1);
}
