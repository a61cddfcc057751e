// The model, the state of the link and the host, and the buttons that act on the module.
import {ask, runStep} from "./api.js";
import {changeWatch} from "./pacing.js";
import {byId, counted, toast} from "./page.js";
import {store, update, watch} from "./store.js";

// Each is its text, its colour, and the tab that tells more.
function badgesOf({link, host, replay, warnings}) {
  return [
    link && [`${link.kind} ${link.state}${link.state === "waiting" ? ` on ${link.endpoint}` : ""}`, link.state === "connected" ? "good" : "soft", "host"],
    replay && [`replay ${replay}`, replay === "playing" ? "good" : "soft", "host"],
    host && [`host ${host.ending || "running"}`, !host.ending ? "good" : host.status ? "bad" : "soft", "host"],
    warnings && [counted(warnings, "warning"), "warn", "warnings"],
  ].filter(Boolean);
}

const hasChanged = changeWatch();

watch("news", () => {
  const {state: {model, width, height}, has, replay} = store.news;
  const badges = badgesOf(store.news);
  if (!hasChanged([badges, width, height])) return;
  document.title = `vlcm: ${model}`;
  byId("model").replaceChildren(model, element("span", {id: "panel-size"}, ` · ${width}×${height}`));
  byId("status").replaceChildren(...badges.map(([text, colour, tab]) => element(`button.badge.${colour}`, {onclick: () => update({tab})}, text)));
  byId("outlines").hidden = !has.touch;
  byId("reload").hidden = Boolean(replay) || !has.card;
  for (const id of ["power-cycle", "recording", "scenario"]) byId(id).hidden = Boolean(replay);
});

byId("reload").onclick = async () => toast((await ask("reload")).outcome);
byId("power-cycle").onclick = async () => {
  await runStep("power-cycle");
  toast("The module has restarted");
};
