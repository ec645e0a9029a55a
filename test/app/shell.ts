/** The tests of the app's frame find its parts as a user does, by their roles and names. */
import type { Page } from 'playwright-core';

export const button = (tab: Page, name: string | RegExp) => tab.getByRole('button', { name }).last();
export const goTo = (tab: Page, name: string) => tab.getByRole('tab', { name }).click();
export const stateIs = (tab: Page, text: string) => tab.locator('#state', { hasText: text }).waitFor();

/** The answer and the report are those of the inputs on show. */
export async function settled(tab: Page, state = 'Up to date') {
  await stateIs(tab, state);
  await tab.getByText(/, run at /).waitFor();
}

export async function drop(tab: Page, files: Record<string, string>) {
  await tab.getByRole('heading', { name: 'gammacal' }).waitFor();
  await tab.evaluate((texts) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

/** The text goes into the CoV of the first variable, and is committed by `key`. */
export async function typeCov(tab: Page, text: string, key = '\n') {
  await goTo(tab, 'Variables');
  await tab.locator('td[data-id=cov]').first().click();
  await tab.keyboard.type(text + key);
}

/** This is the first number in a row of the answer's table. */
export async function figureOf(tab: Page, name: string) {
  return Number(await tab.locator('.answer tr', { hasText: name }).locator('td').first().textContent());
}
