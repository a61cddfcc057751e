// The chosen entry in full.
import {ask} from "./api.js";
import {closeButton} from "./icons.js";
import {paced} from "./pacing.js";
import {byId, counted, packedTables, secondsText} from "./page.js";
import {store, update, watch} from "./store.js";

function circumstances({kind, microseconds, offset, area, duration}) {
  return [
    `at ${secondsText(microseconds)}`,
    kind === "frame" && `byte ${offset.toLocaleString("en")}`,
    area && `drew (${area[0]},${area[1]}) to (${area[2]},${area[3]})`,
    duration && `${(duration / 1000).toFixed(2)}\u00A0ms on a module`,
  ].filter(Boolean).join(" · ");
}

// The entries of a list have the same names again and again, so they go on one line for each name.
function fieldsTable(fields) {
  const values = new Map();
  for (const [name, value, isText] of fields) values.set(name, [...values.get(name) || [], isText ? `"${value}"` : value]);
  const pairs = [...values].map(([name, all]) => [name, all.join(all[0].length > 12 ? "\n" : ", ")]);
  return packedTables(pairs);
}

function describe(entry) {
  const title = {frame: `Frame ${entry.number}`, reply: "Reply", action: "Event", warning: "Warning"}[entry.kind];
  const hasBytes = "bytes" in entry;
  const missing = hasBytes ? entry.size - Math.ceil(entry.bytes.length / 3) : 0;
  return [
    element(".heading", element("b", title), element("code", frameWords({opcode: entry.opcode, name: entry.name})),
      entry.warned && element("button.link", {onclick: () => update({tab: "warnings"})}, "See the warning"),
      closeButton(() => update({chosen: null}))),
    element("p.soft", circumstances(entry)),
    hasBytes ? element("div", fieldsTable(entry.fields)) : element("pre", entry.fields.map(([, value]) => value)),
    element("pre.soft", entry.bytes, missing > 0 && ` and ${counted(missing, "byte")} more`),
  ];
}

watch("chosen", paced(async () => {
  const {chosen} = store;
  const entry = chosen !== null && await ask("entry", {id: chosen}).catch(() => null);
  byId("detail").hidden = !entry;
  byId("detail").replaceChildren(...entry ? describe(entry) : []);
  if (!entry || byId("picked").hidden) update({chosenArea: entry && entry.area});
}));
