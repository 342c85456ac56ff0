import FFT from "fft.js";

/** The transform of a real sequence at frequencies 0 to size / 2; the rest follow by symmetry. */
export interface Spectrum {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

const plans = new Map<number, FFT>();

/** All transforms write here, which spares the garbage collector. */
let scratch = new Float64Array();

export function emptySpectrum(size: number): Spectrum {
  return { re: new Float64Array(size / 2 + 1), im: new Float64Array(size / 2 + 1) };
}

/** Real and imaginary parts in turn. It is only valid until the next transform. */
function interleavedTransform(values: Float64Array): Float64Array {
  const size = values.length;
  let plan = plans.get(size);
  if (!plan) plans.set(size, (plan = new FFT(size)));
  if (scratch.length < 2 * size) scratch = new Float64Array(2 * size);
  plan.realTransform(scratch, values);
  return scratch;
}

/** Σ values[j]·e^(−2πi·jk / size). The size is a power of 2. */
export function fourier(values: Float64Array): Spectrum {
  const interleaved = interleavedTransform(values);
  const { re, im } = emptySpectrum(values.length);
  for (let k = 0; k < re.length; k++) {
    re[k] = interleaved[2 * k];
    im[k] = interleaved[2 * k + 1];
  }
  return { re, im };
}

/** The real sequence with this spectrum. Hartley's (1942) transform is its own inverse, so one real FFT does it. */
export function inverseFourier({ re, im }: Spectrum): Float64Array {
  const size = 2 * (re.length - 1);
  const values = new Float64Array(size);
  for (let k = 0; k < re.length; k++) {
    values[k] = re[k] - im[k];
    values[k && size - k] = re[k] + im[k];
  }
  const interleaved = interleavedTransform(values);
  for (let k = 0; k < re.length; k++) {
    values[k] = (interleaved[2 * k] - interleaved[2 * k + 1]) / size;
    values[k && size - k] = (interleaved[2 * k] + interleaved[2 * k + 1]) / size;
  }
  return values;
}

export function powerOfTwoFrom(least: number): number {
  return 2 ** Math.ceil(Math.log2(least));
}

/** The convolution of two sequences whose length is one power of two. What passes the end wraps round. */
export function cyclicConvolution(first: Float64Array, second: Float64Array): Float64Array {
  const a = fourier(first);
  const b = fourier(second);
  const product = emptySpectrum(first.length);
  for (let k = 0; k < product.re.length; k++) {
    product.re[k] = a.re[k] * b.re[k] - a.im[k] * b.im[k];
    product.im[k] = a.re[k] * b.im[k] + a.im[k] * b.re[k];
  }
  return inverseFourier(product);
}
