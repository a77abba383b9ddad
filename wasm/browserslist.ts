// browserslist with its data, as a file of its own that pages and the edge load on first need.
import browserslist from "browserslist";
import type { Browserslist } from "./targets.ts";

export default browserslist as Browserslist;
