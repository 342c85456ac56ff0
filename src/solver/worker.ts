import { answer } from "./answer";
import { readRequest } from "./request";
import { TOPIC_LOADERS } from "./topics";

const TOPIC_OF = new Map(FUNCTION_TOPICS);

async function respond(request: string): Promise<void> {
  const { name, args } = readRequest(request);
  const topic = TOPIC_OF.get(name);
  const declarations = topic ? await TOPIC_LOADERS[topic]() : [];
  self.postMessage(answer(declarations, name, args));
}

// A topic that cannot be fetched fails the worker, so the page starts another and does not remember the failure.
self.onmessage = ({ data }: MessageEvent<string>) => respond(data).catch((error: unknown) => self.reportError(error));
