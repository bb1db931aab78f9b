import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { JSDOM } from 'jsdom'
import { expect, inject, test } from 'vitest'
import { registryFiles } from '../../registry/build'
import { fromRoot } from '../../scripts/project'
import { addressOf, manualPages } from '../../site/pages'
import { urlOf } from './visit'

const { url: siteUrl, folder } = inject('site')
const built = readdirSync(folder, { recursive: true, encoding: 'utf8' })
const read = (name: string): string => readFileSync(join(folder, name), 'utf8')
const documents = new Map<string, Document>(
  built.filter((name) => name.endsWith('.html')).map((name) => [name, new JSDOM(read(name)).window.document]),
)
const documentOf = (path: string): Document => documents.get(addressOf(path).slice(1))!

function addressesIn(name: string): { address: string; isLink: boolean }[] {
  if (name.endsWith('.css'))
    return [...read(name).matchAll(/(?:url\(|@import )["']?([^"')]+)/g)].map(([, address]) => ({
      address,
      isLink: false,
    }))
  return [...(documents.get(name)?.querySelectorAll('[href], [src]') ?? [])].map((element) => ({
    address: element.getAttribute('href') ?? element.getAttribute('src')!,
    isLink: element.tagName === 'A',
  }))
}

function problemWith({ href, hash, origin, protocol }: URL, isLink: boolean): string | undefined {
  if (protocol === 'data:') return undefined
  if (origin !== new URL(siteUrl).origin) return isLink ? undefined : 'is on another host'
  if (!href.startsWith(siteUrl)) return "is outside the site's base"
  const name = decodeURIComponent(href.slice(siteUrl.length).replace(/#.*/, '')) || 'index.html'
  if (!existsSync(join(folder, name))) return 'leads to no file'
  if (hash && !documents.get(name)?.getElementById(decodeURIComponent(hash.slice(1)))) return 'leads to no heading'
  return undefined
}

test('every link, anchor, image, script and style is in the site, under its base', () => {
  const addresses = built.flatMap((name) => addressesIn(name).map((found) => ({ name, ...found })))
  const problems = addresses.flatMap(({ name, address, isLink }) => {
    const problem = problemWith(new URL(address, siteUrl + name), isLink)
    return problem ? `${name}: ${address} ${problem}` : []
  })
  expect(addresses.filter(({ address }) => /\.html#./.test(address)).length).toBeGreaterThan(20)
  expect(problems).toEqual([])
})

test('the sidebar leads with the tasks, and has every page', () => {
  const links = [...documentOf('README.md').querySelectorAll('.VPSidebar a')].map(
    (link) => new URL(link.getAttribute('href')!, siteUrl).href,
  )
  const tasks = ['first-upload', 'forms', 'large-files', 'own-interface', 'testing']
  expect(links.slice(0, 5)).toEqual(tasks.map((name) => `${siteUrl}guides/${name}.html`))
  expect(links.toSorted()).toEqual(
    manualPages()
      .map((page) => urlOf(page))
      .sort(),
  )
})

test('a source file that the manual links to is shown as it is', () => {
  const shown = [...documents].filter(([name, page]) => name.startsWith('source/') && page.querySelector('main pre'))
  expect(shown.length).toBeGreaterThan(10)
  for (const [, page] of shown) {
    const path = page.querySelector('h1 code')!.textContent
    expect(page.querySelector('main pre')!.textContent, path).toBe(readFileSync(fromRoot(path), 'utf8').trimEnd())
  }
})

test("the registry's items are served", async () => {
  expect(registryFiles()).toHaveProperty(['r/dropzone.json'])
  for (const [name, text] of Object.entries(registryFiles()))
    expect(await (await fetch(siteUrl + name)).text()).toBe(text)
})

test('no file names the folder that the site was built in', () => {
  expect(built.filter((name) => /\.(html|js|css|json)$/.test(name) && read(name).includes(fromRoot('site')))).toEqual(
    [],
  )
})
