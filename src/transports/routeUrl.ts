/** A route under an endpoint, which may be relative, and may have a query of its own. */
export function routeUrl(endpoint: string, route: string, moreQuery = ''): string {
  const [, path, ownQuery] = /^([^?#]*?)\/*(?:\?([^#]*))?(?:#.*)?$/.exec(endpoint)!
  const query = [ownQuery, moreQuery].filter(Boolean).join('&')
  return `${path}/${route}${query && `?${query}`}`
}
