import { LifecycleService, LifecycleStages, type Injector } from "@univerjs/presets";

/** Univer starts its fill handle and its search a fixed three seconds after it has drawn the grid. This starts them at once. */
export function startWithoutDelay(services: Injector): void {
  const lifecycle = services.get(LifecycleService);
  void lifecycle.onStage(LifecycleStages.Rendered).then(() => (lifecycle.stage = LifecycleStages.Steady));
}
