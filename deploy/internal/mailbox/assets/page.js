const pollMilliseconds = 1500

// The cookie has taken over, so the token need not stay on the screen.
const address = new URL(location.href)
address.searchParams.delete('token')
history.replaceState(null, '', address)

setInterval(async () => {
  if (document.hidden) return
  try {
    const newest = await (await fetch('/api/newest')).json()
    if (String(newest) !== document.body.dataset.newest) location.reload()
  } catch {
    // The instance is restarting; the next poll will tell.
  }
}, pollMilliseconds)

document.querySelector('.list [aria-current]')?.scrollIntoView({ block: 'nearest' })
