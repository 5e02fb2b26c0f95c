import { nextTick, watch, type WatchSource } from 'vue'

/**
 * No page load tells a screen reader that the page changed, but moving the focus does. It goes to the heading,
 * unless a field asks for it.
 */
export async function focusPage() {
  await nextTick()
  const start = document.querySelector<HTMLElement>('main [autofocus]') ?? document.querySelector('main h1')
  start?.focus({ preventScroll: true })
}

/** For a page that changes its whole content when `step` does. */
export const usePageFocus = (step: WatchSource) => watch(step, focusPage)
