import FFT from "fft.js";

/** The transform of a real sequence at frequencies 0 to size / 2; the rest follow by symmetry. */
export interface Spectrum {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

const plans = new Map<number, FFT>();

export function emptySpectrum(size: number): Spectrum {
  return { re: new Float64Array(size / 2 + 1), im: new Float64Array(size / 2 + 1) };
}

/** Σ values[j]·e^(−2πi·jk / size). The size is a power of 2. */
export function fourier(values: Float64Array): Spectrum {
  const size = values.length;
  let plan = plans.get(size);
  if (!plan) plans.set(size, (plan = new FFT(size)));
  const interleaved = new Float64Array(2 * size);
  plan.realTransform(interleaved, values);
  const spectrum = emptySpectrum(size);
  for (let k = 0; k <= size / 2; k++) {
    spectrum.re[k] = interleaved[2 * k];
    spectrum.im[k] = interleaved[2 * k + 1];
  }
  return spectrum;
}

/** The real sequence with this spectrum. Hartley's transform is its own inverse, so one real FFT does it. */
export function inverseFourier(spectrum: Spectrum): Float64Array {
  const values = hartley(fourier(hartley(spectrum)));
  for (let j = 0; j < values.length; j++) values[j] /= values.length;
  return values;
}

function hartley({ re, im }: Spectrum): Float64Array {
  const size = 2 * (re.length - 1);
  const values = new Float64Array(size);
  for (let k = 0; k < re.length; k++) {
    values[k] = re[k] - im[k];
    values[(size - k) % size] = re[k] + im[k];
  }
  return values;
}

export function powerOfTwoFrom(least: number): number {
  return 2 ** Math.ceil(Math.log2(least));
}
