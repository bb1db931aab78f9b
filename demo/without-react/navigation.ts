import { pageLinks } from '../pageLinks'

/** The other pages get these links from a React component. */
export function showPageLinks(nav: Element): void {
  for (const { href, label } of pageLinks) {
    const link = Object.assign(document.createElement('a'), { href, textContent: label })
    if (href === location.pathname) link.setAttribute('aria-current', 'page')
    nav.append(link)
  }
}
