// The link, and the host with what it has printed.
import {ask} from "./api.js";
import {changeWatch, paced} from "./pacing.js";
import {byId, counted} from "./page.js";
import {store, watchWhileOpen} from "./store.js";

function facts({link, host, replay, history, state}) {
  return [
    link && ["Link", `${link.kind} ${link.endpoint}, ${link.state}`],
    replay && ["Replay", replay],
    ["Rate", `${state.baud} baud${link && link.host_baud && link.host_baud !== state.baud ? `, but the host's port is at ${link.host_baud}` : ""}`],
    ["To the module", `${counted(history.bytes_received, "byte")}, ${counted(state.frames, "frame")}`],
    ["To the host", `${counted(history.bytes_sent, "byte")}, ${counted(history.replies, "reply", "replies")}`],
    host && ["Command", host.command],
    host && ["Host", host.ending || "running"],
    link && !host && ["Host", "not started by vlcm, so its output is not here"],
  ].filter(Boolean);
}

// Colours and cursor movements are left out, and a line that was written over shows as it ended.
function plainText(printed) {
  /* eslint-disable no-control-regex */
  return printed.replace(/\x1B\[[0-9;?]*[A-Za-z]/g, "").replace(/\x1B/g, "\\x1B")
    .split("\n").map(line => line.split("\r").filter(Boolean).pop() || "").join("\n");
}

const factsHaveChanged = changeWatch();
const hasPrinted = changeWatch();

watchWhileOpen("host", paced(async () => {
  const {host} = store.news;
  const output = byId("output");
  if (factsHaveChanged(facts(store.news))) byId("connection").replaceChildren(factsTable(facts(store.news)));
  output.hidden = !host;
  if (!host || !hasPrinted(host.printed)) return;
  const {text, is_cut: isCut} = await ask("output");
  const wasAtEnd = output.scrollHeight - output.scrollTop - output.clientHeight < 8;
  output.textContent = (isCut ? "… " : "") + plainText(text);
  if (wasAtEnd) output.scrollTop = output.scrollHeight;
}, 200));
