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
import { lazy } from "../memo";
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
  [11, [1, 1, 5, 1, 1]],
  [13, [1, 1, 1, 3, 11]],
  [14, [1, 3, 5, 5, 31]],
  [1, [1, 3, 3, 9, 7, 49]],
  [13, [1, 1, 1, 15, 21, 21]],
  [16, [1, 3, 1, 13, 27, 49]],
  [19, [1, 1, 1, 15, 7, 5]],
  [22, [1, 3, 1, 15, 13, 25]],
  [25, [1, 1, 5, 5, 19, 61]],
  [1, [1, 3, 7, 11, 23, 15, 103]],
  [4, [1, 3, 7, 13, 13, 15, 69]],
  [7, [1, 1, 3, 13, 7, 35, 63]],
  [8, [1, 3, 5, 9, 1, 25, 53]],
  [14, [1, 3, 1, 13, 9, 35, 107]],
  [19, [1, 3, 1, 5, 27, 61, 31]],
  [21, [1, 1, 5, 11, 19, 41, 61]],
  [28, [1, 3, 5, 3, 3, 13, 69]],
  [31, [1, 1, 7, 13, 1, 19, 1]],
  [32, [1, 3, 7, 5, 13, 19, 59]],
  [37, [1, 1, 3, 9, 25, 29, 41]],
  [41, [1, 3, 5, 13, 23, 1, 55]],
  [42, [1, 3, 7, 3, 13, 59, 17]],
  [50, [1, 3, 1, 3, 5, 53, 69]],
  [55, [1, 1, 5, 5, 23, 33, 13]],
  [56, [1, 1, 7, 7, 1, 61, 123]],
  [59, [1, 1, 7, 9, 13, 61, 49]],
  [62, [1, 3, 3, 5, 3, 55, 33]],
  [14, [1, 3, 1, 15, 31, 13, 49, 245]],
  [21, [1, 3, 5, 15, 31, 59, 63, 97]],
  [22, [1, 3, 1, 11, 11, 11, 77, 249]],
  [38, [1, 3, 1, 11, 27, 43, 71, 9]],
  [47, [1, 1, 7, 15, 21, 11, 81, 45]],
  [49, [1, 3, 7, 3, 25, 31, 65, 79]],
  [50, [1, 3, 1, 1, 19, 11, 3, 205]],
  [52, [1, 1, 5, 9, 19, 21, 29, 157]],
  [56, [1, 3, 7, 11, 1, 33, 89, 185]],
  [67, [1, 3, 3, 3, 15, 9, 79, 71]],
  [70, [1, 3, 7, 11, 15, 39, 119, 27]],
  [84, [1, 1, 3, 1, 11, 31, 97, 225]],
  [97, [1, 1, 1, 3, 23, 43, 57, 177]],
  [103, [1, 3, 7, 7, 17, 17, 37, 71]],
  [115, [1, 3, 1, 5, 27, 63, 123, 213]],
  [122, [1, 1, 3, 5, 11, 43, 53, 133]],
];

export const SOBOL_DIMENSIONS = JOE_KUO.length + 1;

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

/** Every dimension's direction number for the first bit, then for the second, and so on. */
const directionTable = lazy(() => {
  const first = Array.from({ length: BITS }, (_, i) => 1 << (BITS - 1 - i));
  const columns = [first, ...JOE_KUO.map((row) => directions(...row))];
  return Int32Array.from(first.flatMap((_, bit) => columns.map((column) => column[bit])));
});

/**
 * Sobol's points in up to `SOBOL_DIMENSIONS` dimensions, under a random digital shift, so that each is uniform on the open cube.
 * Take a power of two of them. Each call overwrites the point before.
 */
export function shiftedSobol(dimensions: number, random: Random): () => Float64Array {
  if (dimensions > SOBOL_DIMENSIONS) throw new RangeError(`No Sobol points in ${dimensions} dimensions.`);
  const table = directionTable();
  const state = Int32Array.from({ length: dimensions }, () => Math.floor(random() * 2 ** BITS));
  const point = new Float64Array(dimensions);
  let count = 0;
  return () => {
    count++;
    const bit = 31 - Math.clz32(count & -count);
    for (let d = 0; d < dimensions; d++) {
      point[d] = (state[d] + 0.5) / 2 ** BITS;
      state[d] ^= table[bit * SOBOL_DIMENSIONS + d];
    }
    return point;
  };
}
