// https://www.w3.org/WAI/ARIA/apg/patterns/tabs/
import { byId } from "../web/view/dom.ts";
import { type Tab, tabs } from "./state.ts";

export class Tabs {
  #current: Tab = "minify";

  constructor(onSelect: (tab: Tab) => void) {
    const choose = (tab: Tab) => {
      this.current = tab;
      byId(`${tab}-tab`).focus();
      onSelect(tab);
    };
    for (const tab of tabs) byId(`${tab}-tab`).addEventListener("click", () => choose(tab));
    byId("tabs").addEventListener("keydown", (event) => {
      const index = tabs.indexOf(this.#current);
      const moves = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
      if (!Object.hasOwn(moves, event.key)) return;
      event.preventDefault();
      choose(tabs.at(moves[event.key as keyof typeof moves] % tabs.length) as Tab);
    });
    this.current = this.#current;
  }

  get current(): Tab {
    return this.#current;
  }

  set current(current: Tab) {
    this.#current = current;
    document.body.dataset.tab = current;
    for (const tab of tabs) {
      byId(tab).hidden = tab !== current;
      byId(`${tab}-tab`).ariaSelected = String(tab === current);
      byId(`${tab}-tab`).tabIndex = tab === current ? 0 : -1;
    }
  }
}
