
// Text from the report enters the page only through textContent and append, never as markup.
const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId("data").textContent);
const files = new Map(report.files.map((file) => [file.path, file.lines]));
let chosen = null;
let position = 0;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

// Messages put names from the source between backticks.
function prose(text) {
  return text.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part));
}

function choice(onChoose, className, ...children) {
  const button = element("button", className, ...children);
  button.addEventListener("click", onChoose);
  return element("li", "", button);
}

function markCurrent(list, index) {
  list.querySelectorAll("button").forEach((button, other) => {
    button.setAttribute("aria-current", other === index);
  });
}

function fillFilter(select, key) {
  const counts = new Map();
  for (const finding of report.findings) {
    counts.set(finding[key], (counts.get(finding[key]) || 0) + 1);
  }
  for (const name of [...counts.keys()].sort()) {
    select.add(new Option(`${name} (${counts.get(name)})`, name));
  }
  select.addEventListener("change", showList);
}

function showList() {
  const rule = byId("rule").value;
  const path = byId("file").value;
  const confidence = byId("confidence").value;
  const listed = report.findings.filter((finding) =>
    (!rule || finding.rule === rule) && (!path || finding.path === path)
    && (!confidence || finding.confidence === confidence));
  const list = byId("findings");
  const choose = (index) => {
    markCurrent(list, index);
    showFinding(listed[index]);
  };
  list.replaceChildren();
  listed.forEach((finding, index) => {
    const doubt = finding.confidence === "high" ? "" : `(${finding.confidence} confidence)` +
    (finding.configuration ? `, with ${finding.configuration}` : "");
    list.append(choice(() => choose(index), "",
      element("span", "kind " + finding.level, `${finding.level}: ${finding.rule}`,
        " ", element("span", "doubt", doubt)),
      element("span", "", ...prose(finding.message)),
      element("span", "where", `${finding.path}:${finding.line}`)));
  });
  document.querySelector("main").hidden = listed.length === 0;
  byId("nothing").hidden = listed.length > 0;
  byId("nothing").textContent = report.findings.length ? "No finding matches." : "No findings.";
  if (listed.length > 0) choose(Math.max(0, listed.indexOf(chosen)));
}

function showFinding(finding) {
  chosen = finding;
  byId("message").replaceChildren(
    element("span", finding.level, finding.rule + ": "), ...prose(finding.message));
  byId("place").textContent =
    `${finding.path}:${finding.line}, in ${finding.function} (${finding.confidence} confidence)`;
  byId("help").replaceChildren(element("b", "", "Help: "), ...prose(finding.help));
  byId("fix").lastChild.replaceChildren(...finding.fix.map(
    line => element("div", {"+": "added", "-": "removed"}[line[0]] ?? "", line)));
  byId("fix").hidden = finding.fix.length === 0;
  byId("replay").replaceChildren(element("b", "", "Replay: "), finding.replay);
  byId("replay").hidden = !finding.replay;
  byId("assumes").replaceChildren(...finding.assumes.map(
    (sentence) => element("li", "", element("b", "", "Assumes: "), ...prose(sentence))));
  byId("assumes").hidden = finding.assumes.length === 0;
  showRelated(finding.related);
  byId("steps").replaceChildren(...finding.steps.map((step, index) => {
    const where = (step.path === finding.path ? "line " : step.path + ":") + step.line;
    return choice(() => showStep(index), step.depth > 0 ? "deeper" : "",
      element("span", "", `${index + 1}. `, ...prose(step.label)),
      element("span", "count", where + (step.count ? " \u00b7 " + step.count : "")));
  }));
  showStep(0);
}

function showRelated(places) {
  const details = byId("related");
  details.hidden = places.length === 0;
  details.firstElementChild.replaceChildren(element("b", "", "Same cause: "),
    `${places.length} more ${places.length === 1 ? "place" : "places"}`);
  details.lastElementChild.replaceChildren(...places.map((place) => element("li", "", place)));
}

function showStep(index) {
  if (!chosen || index < 0 || index >= chosen.steps.length) return;
  position = index;
  const last = index === chosen.steps.length - 1;
  byId("position").textContent = `Step ${index + 1} of ${chosen.steps.length}`;
  byId("previous").disabled = index === 0;
  byId("next").disabled = last;
  markCurrent(byId("steps"), index);
  byId("steps").children[index].scrollIntoView({ block: "nearest" });
  drawDiagram(byId("diagram"), chosen, chosen.steps[index]);
  showSource(chosen.steps[index], last);
}

function showSource(step, isFault) {
  const lines = files.get(step.path);
  const visited = chosen.steps.filter((other) => other.path === step.path).map((s) => s.line);
  const near = (number) => visited.some((line) => Math.abs(line - number) <= report.context);
  const row = (className, number, ...text) =>
    element("div", "line " + className,
      element("span", "number", number), element("span", "text", ...text));
  const source = byId("source");
  source.replaceChildren(element("div", "path", step.path));
  let previous = 0;
  for (const number of Object.keys(lines).map(Number).filter(near)) {
    const text = lines[number];
    if (previous && number > previous + 1) source.append(row("gap", "\u22ee"));
    previous = number;
    if (number !== step.line) {
      source.append(row(visited.includes(number) ? "visited" : "", number, text));
      continue;
    }
    const mark = element("mark", "", text.slice(step.from, step.to));
    const current = row(isFault ? "visited current fault" : "visited current", number,
      text.slice(0, step.from), mark, text.slice(step.to));
    current.append(element("span", "label", ...prose(step.label)));
    source.append(current);
  }
  const current = source.querySelector(".current");
  if (current) source.scrollTop = current.offsetTop - source.clientHeight / 2;
  else source.append(row("gap", "", "The source could not be read."));
}

function showRemarks() {
  const details = byId("remarks");
  details.hidden = report.remarks.length === 0;
  details.open = report.findings.length === 0;
  details.firstElementChild.textContent = `About this run (${report.remarks.length})`;
  for (const remark of report.remarks) {
    details.lastElementChild.append(element("li", "", ...prose(remark)));
  }
}

byId("summary").textContent = report.summary;
byId("previous").addEventListener("click", () => showStep(position - 1));
byId("next").addEventListener("click", () => showStep(position + 1));
document.addEventListener("keydown", (event) => {
  if (event.target instanceof HTMLSelectElement || event.altKey || event.metaKey) return;
  if (event.key === "ArrowLeft") showStep(position - 1);
  if (event.key === "ArrowRight") showStep(position + 1);
});
fillFilter(byId("rule"), "rule");
fillFilter(byId("file"), "path");
fillFilter(byId("confidence"), "confidence");
showRemarks();
showList();
