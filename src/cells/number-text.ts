export { parseNumberText, type DecimalMark } from "../notation/number-text";
