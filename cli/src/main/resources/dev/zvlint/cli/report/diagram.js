"use strict";

// Draws who holds the value after a step: the holders on top, each with an arrow to the value.
function drawDiagram(svg, finding, step) {
  const WIDTH = Math.max(340, 104 * step.holders.length);
  const BOX_HEIGHT = 42, GAP = 8, TOP = 6, VALUE_TOP = 92, CHARACTER_WIDTH = 7.2;

  function add(parent, tag, attributes, text) {
    const node = document.createElementNS(svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    if (text) node.textContent = text;
    parent.append(node);
    return node;
  }

  function box(kind, centre, top, width, name, detail) {
    const group = add(svg, "g", { class: kind });
    const room = Math.floor((width - 6) / CHARACTER_WIDTH);
    const shown = name.length > room ? name.slice(0, room - 1) + "\u2026" : name;
    add(group, "title", {}, name);
    add(group, "rect", { x: centre - width / 2, y: top, width, height: BOX_HEIGHT, rx: 5 });
    add(group, "text", { class: "name", x: centre, y: top + 17 }, shown);
    add(group, "text", { x: centre, y: top + 33 }, detail);
    return group;
  }

  svg.replaceChildren();
  svg.setAttribute("viewBox", `0 0 ${WIDTH} ${VALUE_TOP + BOX_HEIGHT + 2 * TOP}`);
  const count = step.holders.length;
  const width = Math.min(140, (WIDTH - GAP) / count - GAP);
  step.holders.forEach((holder, index) => {
    const side = index - (count - 1) / 2;
    const from = WIDTH / 2 + side * (width + GAP);
    const to = WIDTH / 2 + side * 44;
    const start = TOP + BOX_HEIGHT;
    const bend = (start + VALUE_TOP) / 2;
    const group = box("holder " + holder.link, from, TOP, width, holder.name, holder.share);
    add(group, "path", {
      d: `M${from} ${start}C${from} ${bend} ${to} ${bend - 8} ${to} ${VALUE_TOP}m-4 -7l4 7l4 -7`,
    });
  });

  const dead = Number.parseInt(step.refcount, 10) <= 0;
  const detail = step.refcount ? "refcount " + step.refcount + (dead ? ": freed" : "") : "";
  const name = finding.subject || "the " + finding.noun;
  box(dead ? "value dead" : "value", WIDTH / 2, VALUE_TOP, 180, name, detail || finding.noun);
  const shares = step.holders.map((holder) => holder.name + " " + holder.share);
  svg.setAttribute("aria-label", [name, detail, ...shares].filter(Boolean).join("; "));
}
