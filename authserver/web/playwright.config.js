import { defineConfig } from '@playwright/test'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM
  const found = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync)
  if (!found) throw new Error('Install Chromium (apt-get install chromium), or set CHROMIUM to its path.')
  return found
}

const disabledFeatures = [
  // Otherwise every test starts two more renderers, for an address bar that nobody sees.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  // This list replaces Playwright's own, so it repeats the entries that steady the tests and keep them offline.
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
]

// Starting processes and talking between them is a sixth of a test's time. CDPScreenshotNewSurface is Playwright's own.
const fewerProcesses = [
  '--process-per-site',
  '--in-process-gpu',
  '--enable-features=NetworkServiceInProcess2,CDPScreenshotNewSurface',
]

export default defineConfig({
  testDir: 'tests',
  globalSetup: './tests/fixtures/sharedInstance.js',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    actionTimeout: 15_000,
    reducedMotion: 'reduce',
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic', `--disable-features=${disabledFeatures}`, ...fewerProcesses],
    },
  },
})
