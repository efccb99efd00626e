// Launches the Chromium or Chrome that is installed on this machine.
import { existsSync } from 'node:fs';
import { chromium, type Browser } from 'playwright-core';

const USUAL_PLACES = ['/usr/bin/chromium', '/usr/bin/chromium-browser', '/usr/bin/google-chrome'];

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.BUGSLAB_CHROMIUM ?? USUAL_PLACES.find((path) => existsSync(path)),
    args: [
      ...['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking'],
      ...['--disable-component-update', '--disable-sync'],
    ],
  });
}
