export { default } from "taut-css/edge";
