import { useData } from 'vitepress'
import { defineComponent, h, onBeforeUnmount, onMounted, shallowRef, watchEffect, type PropType } from 'vue'
import type { Example, MountedExample } from '../../live/mount'

/** The frame of an example. React and the package are loaded only once a page shows one. */
export const LiveExample = defineComponent({
  props: {
    load: { type: Function as PropType<() => Promise<Example['exports']>>, required: true },
    tailwind: Boolean,
  },
  setup(props) {
    // oxlint-disable-next-line react/rules-of-hooks -- This is Vue, where `setup` is the place for it.
    const { isDark } = useData()
    const host = shallowRef<HTMLElement>()
    const mounted = shallowRef<MountedExample>()
    const status = shallowRef('Loading…')

    async function start(): Promise<void> {
      if (import.meta.env.SSR) return
      const [{ mount }, exports, tailwind] = await Promise.all([
        import('../../live/mount'),
        props.load(),
        props.tailwind ? import('../../live/tailwind') : undefined,
      ])
      // The reader may have left the page by now.
      if (!host.value) return
      mounted.value = mount(host.value, { exports, styles: tailwind?.styles }, (text) => (status.value = text))
    }

    onMounted(() =>
      start().catch((error: unknown) => {
        status.value = 'The example could not be loaded. Reload the page to try again.'
        throw error
      }),
    )
    watchEffect(() => mounted.value?.show(isDark.value ? 'dark' : 'light'))
    onBeforeUnmount(() => mounted.value?.unmount())

    return () =>
      h('figure', { class: 'live-example' }, [
        h('div', { class: 'live-host', ref: host }),
        h('figcaption', [
          h('span', [h('b', 'Live example.'), ' It uploads to a stand-in in this page. No file leaves your browser.']),
          h('span', { class: 'live-status' }, status.value),
        ]),
      ])
  },
})
