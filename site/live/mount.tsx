import type { ComponentType } from 'react'
import { createRoot } from 'react-dom/client'
import packageStyles from '../../src/components/styles.css?inline'
import { ColorSchemeContext, type ColorScheme } from './colorScheme'
import plainStyles from './plain.css?inline'
import { connectToStandIn } from './standIn/connect'

export interface Example {
  exports: Record<string, unknown>
  /** In place of the styles for plain HTML. */
  styles: string | undefined
}

export interface MountedExample {
  show: (colorScheme: ColorScheme) => void
  unmount: () => void
}

function componentIn(exports: Example['exports']): ComponentType {
  const component = exports.default ?? Object.entries(exports).find(([name]) => /^[A-Z]/.test(name))?.[1]
  if (!component) throw new Error('A live example must export a component.')
  return component as ComponentType
}

/** In a shadow root, the site's styles and the example's cannot reach each other. */
function isolatedIn(host: HTMLElement): ShadowRoot {
  const shadow = host.attachShadow({ mode: 'open' })
  // A form that was really sent would take its files to the site's host.
  shadow.addEventListener('submit', (event) => event.preventDefault())
  // VitePress cannot see that a text field in here has the focus, and would open its search.
  shadow.addEventListener('keydown', (event) => (event as KeyboardEvent).key === '/' && event.stopPropagation())
  return shadow
}

export function mount(host: HTMLElement, example: Example, onStatus: (text: string) => void): MountedExample {
  const Component = componentIn(example.exports)
  const disconnect = connectToStandIn(onStatus)
  const root = createRoot(isolatedIn(host).appendChild(document.createElement('div')))
  // The same element each time, so that the switch does not render the example again.
  const content = <Component />
  return {
    show: (colorScheme) =>
      root.render(
        <ColorSchemeContext value={colorScheme}>
          <style>{`${example.styles ?? plainStyles}\n${packageStyles}`}</style>
          <div className={colorScheme}>{content}</div>
        </ColorSchemeContext>,
      ),
    unmount() {
      root.unmount()
      disconnect()
    },
  }
}
