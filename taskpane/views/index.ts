import { ADVICE } from "./advice";
import { BOOK } from "./book";
import { CHANGE_LOSS } from "./change-loss";
import { CLAIMS } from "./claims";
import { FACTOR } from "./factor";
import { PROGRAMME } from "./programme";
import { EVENT_TABLE } from "./rating/events";
import { RATE_A_LAYER } from "./rating/layer";
import { STACKELBERG } from "./stackelberg";
import { STOP_LOSS } from "./stop-loss";
import type { View } from "./view";

export const VIEWS: readonly View[] = [
  ADVICE,
  BOOK,
  RATE_A_LAYER,
  EVENT_TABLE,
  CLAIMS,
  PROGRAMME,
  STACKELBERG,
  CHANGE_LOSS,
  FACTOR,
  STOP_LOSS,
];
