// Sobol's low-discrepancy points, generated in Gray-code order (Antonov and Saleev, 1979).
//
// The direction numbers are the first rows of the table new-joe-kuo-6.21201, from S. Joe and F. Y. Kuo, "Constructing
// Sobol sequences with better two-dimensional projections", SIAM Journal on Scientific Computing 30 (2008). The table
// is at https://web.maths.unsw.edu.au/~fkuo/sobol/, under this licence:
//
// Copyright (c) 2008, Frances Y. Kuo and Stephen Joe
// All rights reserved.
//
// Redistribution and use in source and binary forms, with or without modification, are permitted provided that the
// following conditions are met:
//
// - Redistributions of source code must retain the above copyright notice, this list of conditions and the following
//   disclaimer.
// - Redistributions in binary form must reproduce the above copyright notice, this list of conditions and the
//   following disclaimer in the documentation and/or other materials provided with the distribution.
// - Neither the names of the copyright holders nor the names of the University of New South Wales and the University
//   of Waikato and its contributors may be used to endorse or promote products derived from this software without
//   specific prior written permission.
//
// THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS ``AS IS'' AND ANY EXPRESS OR IMPLIED WARRANTIES, INCLUDING, BUT
// NOT LIMITED TO, THE IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS FOR A PARTICULAR PURPOSE ARE DISCLAIMED. IN NO
// EVENT SHALL THE COPYRIGHT HOLDERS BE LIABLE FOR ANY DIRECT, INDIRECT, INCIDENTAL, SPECIAL, EXEMPLARY, OR
// CONSEQUENTIAL DAMAGES (INCLUDING, BUT NOT LIMITED TO, PROCUREMENT OF SUBSTITUTE GOODS OR SERVICES; LOSS OF USE,
// DATA, OR PROFITS; OR BUSINESS INTERRUPTION) HOWEVER CAUSED AND ON ANY THEORY OF LIABILITY, WHETHER IN CONTRACT,
// STRICT LIABILITY, OR TORT (INCLUDING NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT OF THE USE OF THIS SOFTWARE,
// EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.
import type { Random } from "./random";

/** The binary digits of a coordinate. With 30, every bitwise operation stays within positive 32-bit integers. */
const BITS = 30;

/** From the second dimension on: the inner coefficients of a primitive polynomial, and the first direction numbers. */
const JOE_KUO: readonly (readonly [number, readonly number[]])[] = [
  [0, [1]],
  [1, [1, 3]],
  [1, [1, 3, 1]],
  [2, [1, 1, 1]],
  [1, [1, 1, 3, 3]],
  [4, [1, 3, 5, 13]],
  [2, [1, 1, 5, 5, 17]],
  [4, [1, 1, 5, 5, 5]],
  [7, [1, 1, 7, 11, 19]],
];

/** All of one dimension's direction numbers, by the recurrence of its polynomial (Bratley and Fox, 1988). */
function directions(coefficients: number, first: readonly number[]): number[] {
  const degree = first.length;
  const numbers = first.map((m, i) => m << (BITS - 1 - i));
  for (let i = degree; i < BITS; i++) {
    let next = numbers[i - degree] ^ (numbers[i - degree] >> degree);
    for (let j = 1; j < degree; j++) if ((coefficients >> (degree - 1 - j)) & 1) next ^= numbers[i - j];
    numbers.push(next);
  }
  return numbers;
}

/**
 * Sobol's points in up to 10 dimensions, under a random digital shift, so that each is uniform on the open cube.
 * Take a power of two of them. Each call overwrites the point before.
 */
export function shiftedSobol(dimensions: number, random: Random): () => Float64Array {
  if (dimensions > JOE_KUO.length + 1) throw new RangeError(`No Sobol points in ${dimensions} dimensions.`);
  const table = [
    Array.from({ length: BITS }, (_, i) => 1 << (BITS - 1 - i)),
    ...JOE_KUO.slice(0, dimensions - 1).map((row) => directions(...row)),
  ];
  const state = table.map(() => Math.floor(random() * 2 ** BITS));
  const point = new Float64Array(dimensions);
  let count = 0;
  return () => {
    count++;
    const bit = 31 - Math.clz32(count & -count);
    for (let d = 0; d < dimensions; d++) {
      point[d] = (state[d] + 0.5) / 2 ** BITS;
      state[d] ^= table[d][bit];
    }
    return point;
  };
}
