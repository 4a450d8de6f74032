/** In a flat, sorted array of records that begin with start and end: the first that ends after `offset`. */
export function firstSpanAfter(spans: ArrayLike<number>, width: number, offset: number): number {
  let low = 0;
  let high = spans.length / width;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle * width + 1]! <= offset) low = middle + 1;
    else high = middle;
  }
  return low * width;
}
