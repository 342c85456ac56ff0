import { TOPICS } from "../../src/functions/catalogue";
import { TOPIC_LOADERS } from "../../src/solver/topics";

test.each(Object.keys(TOPICS))("the worker loads the catalogue's functions for the topic %s", async (topic) => {
  expect(await TOPIC_LOADERS[topic]()).toEqual(TOPICS[topic]);
});
