import { answer } from "./answer";

self.onmessage = ({ data }: MessageEvent<string>) => self.postMessage(answer(data));
