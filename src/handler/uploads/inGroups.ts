/** Well under the AWS SDK's 50 connections, which the app's requests need too. */
const AT_ONCE = 16

/** Works on a few items at a time, and gives the results in their order. */
export async function inGroups<T, TResult>(
  items: Iterable<T> | AsyncIterable<T>,
  work: (item: T) => Promise<TResult>,
): Promise<TResult[]> {
  const results: TResult[] = []
  const group: T[] = []
  const flush = async () => results.push(...(await Promise.all(group.splice(0).map(work))))
  for await (const item of items) if (group.push(item) === AT_ONCE) await flush()
  await flush()
  return results
}
