import { CHANGE_LOSS } from "./change-loss";
import { CLAIMS } from "./claims";
import { FACTOR } from "./factor";
import { PROGRAMME } from "./programme";
import { STACKELBERG } from "./stackelberg";
import { STOP_LOSS } from "./stop-loss";
import type { View } from "./view";

export const VIEWS: readonly View[] = [CLAIMS, PROGRAMME, STACKELBERG, CHANGE_LOSS, FACTOR, STOP_LOSS];
