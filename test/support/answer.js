import { CATALOGUE } from "../../src/functions/catalogue";
import { answer as answerFrom } from "../../src/solver/answer";
import { readRequest } from "../../src/solver/request";

/** What the worker would reply to a request. */
export function answer(request) {
  const { name, args } = readRequest(request);
  return answerFrom([...CATALOGUE.values()], name, args);
}
