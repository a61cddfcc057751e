// Starts each part of the page, and keeps fetching the news.
import {ask} from "./api.js";
import {addIcon} from "./icons.js";
import {sleep} from "./pacing.js";
import {Refusal, byId, toast} from "./page.js";
import {store, update} from "./store.js";

import "./arrangement.js";
import "./header.js";
import "./downloads.js";
import "./screen.js";
import "./picking.js";
import "./hands.js";
import "./timeline.js";
import "./frame_list.js";
import "./frame_detail.js";
import "./warnings.js";
import "./memory.js";
import "./controls.js";
import "./flash.js";
import "./state.js";
import "./host.js";
import "./steps.js";

// Milliseconds between two editions. A flood changes everything all the time, and needs the processor itself.
const USUAL_REST = 25;
const REST_IN_A_FLOOD = 500;
const REST_AFTER_A_FAILURE = 2000;

async function followNews() {
  for (let after = 0; ;) {
    const news = await ask("news", {after}).catch(() => null);
    byId("ended").hidden = Boolean(news);
    after = news ? news.edition : 0;
    if (news && store.news && news.history.starts !== store.news.history.starts) update({news, past: null, chosen: null});
    else if (news) update({news});
    await sleep(!news ? REST_AFTER_A_FAILURE : news.history.is_resting ? REST_IN_A_FLOOD : USUAL_REST);
    await new Promise(requestAnimationFrame); // which waits for as long as the page is hidden
  }
}

addEventListener("unhandledrejection", event => {
  toast(event.reason.message);
  if (event.reason instanceof Refusal) event.preventDefault();
});
document.querySelectorAll("[data-icon]").forEach(addIcon);
followNews();
