// Warnings and notes in full, gathered by their code.
import {ask} from "./api.js";
import {changeWatch, paced} from "./pacing.js";
import {byId, counted} from "./page.js";
import {store, update, watchWhileOpen} from "./store.js";

const CASES_AT_FIRST = 5;
const unfolded = new Set();

async function showFrame(frame) {
  const {id} = await ask("entry", {frame});
  update({tab: "frames", past: id, chosen: id});
}

// In an explanation, `this` is code.
const withCode = text => text.split("`").map((part, index) => index % 2 ? element("code", part) : part);

function describeCase({message, frame, count}) {
  return element(".case",
    element("span", message, count > 1 && element("span.soft", ` (${counted(count, "time")})`)),
    frame > 0 && element("button.link", {onclick: () => showFrame(frame)}, `Frame ${frame}`));
}

function describeCode(cases, explanation) {
  const {code, severity} = cases[0];
  const hidden = unfolded.has(code) ? 0 : Math.max(0, cases.length - CASES_AT_FIRST);
  const unfold = () => {
    unfolded.add(code);
    refresh();
  };
  return element(".card.diagnostic",
    element(".heading", element(`span.badge.${severity === "note" ? "soft" : "warn"}`, severity), element("code", code),
      element("span.soft", counted(cases.reduce((sum, {count}) => sum + count, 0), "time"))),
    element("p.soft", withCode(explanation)),
    cases.slice(0, cases.length - hidden).map(describeCase),
    hidden > 0 && element(".case", element("button.link", {onclick: unfold}, `Show ${hidden} more`)));
}

const hasChanged = changeWatch();

const refresh = paced(async () => {
  if (!hasChanged([store.news.warnings, store.news.notes, store.news.history.starts, unfolded.size])) return;
  const {diagnostics, explanations} = await ask("diagnostics");
  const groups = new Map();
  for (const diagnostic of diagnostics.sort((a, b) => (a.severity === "note") - (b.severity === "note"))) {
    const key = `${diagnostic.severity} ${diagnostic.code}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(diagnostic);
  }
  const cards = [...groups.values()].map(cases => describeCode(cases, explanations[cases[0].code]));
  byId("warnings").replaceChildren(...cards.length ? cards : [element("p.empty", "No warning and no note has arisen.")]);
}, 500);

watchWhileOpen("warnings", refresh);
