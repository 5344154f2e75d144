// Exercises by link, from the teacher to the students and back.

import { compose, handIn, KEY, moveUp, progress, takeLink, teach } from "./harness/classroom.mjs";
import { assertSaved, card, title } from "./harness/editor.mjs";
import { assert, assertAccessible, assertCount, assertText, DARK, download, PHONE, screenshot, spec } from "./harness/index.mjs";
import { shareFragment, unpack } from "./harness/links.mjs";

const row = (dialog, name) => dialog.getByRole("row").filter({ has: dialog.page().getByRole("rowheader", { name, exact: true }) });

spec("steps out of order go to a class, and their answers come back as a table", async ({ open }) => {
  const teacher = await open(KEY);
  const composer = await compose(teacher, "The data and the steps, out of order");
  await assertText(composer, "The underlying forms of checked words");
  await assertAccessible(teacher);
  const exercise = await takeLink(composer);

  const student = await open(exercise);
  await assertText(student.getByRole("region", { name: "Exercise" }), "These steps are out of order");
  await assertText(progress(student), /2 of 3 in the table[^]*0 of 1 unseen/);
  await assertAccessible(student);
  const early = await handIn(student, "=Bo <i>", "I could not find it.");
  await moveUp(student, "Deletion");
  await assertText(progress(student), /3 of 3 in the table[^]*1 of 1 unseen/);
  const solved = await handIn(student, "Adá");

  const marking = await teach(teacher, "Mark answers");
  const wrapped = solved.replace(/.{60}/g, "$&\n> ");
  await marking.getByLabel("Students’ links").fill(`${early.slice(0, -30)}\nBo\t${early}\nDear Dr K, here it is: ${wrapped}. Thanks!`);
  await assertText(marking.getByRole("status"), "2 answers marked, 1 with every word right. 1 link could not be marked.");
  await assertText(row(marking, "Adá"), /5 of 5\s+2 of 2\s+Deletion, Doubling/);
  await assertText(row(marking, "Line 1"), "The link was cut short");
  await row(marking, "=Bo <i>").getByText("Missed 3 words").click();
  await assertText(row(marking, "=Bo <i>"), /2 of 5\s+0 of 2[^]*I could not find it[^]*ku-kí-tú-gul-il-a gives kukítugulila, not kukítúgulila/);
  await assertAccessible(teacher);

  const { name, bytes } = await download(marking.getByRole("button", { name: "Download as CSV" }));
  assert.equal(name, "kerewe-verbs-marks.csv");
  assert.match(bytes.toString(), /^'=Bo <i>,2,5,0,2,/m);

  const [opened] = await Promise.all([teacher.context().waitForEvent("page"), marking.getByRole("link", { name: "Adá" }).click()]);
  await assertText(opened.getByRole("region", { name: "Exercise" }), /answered by Adá/i);
  await assertText(progress(opened), "3 of 3 in the table");

  await teacher.reload();
  assert.equal(await title(teacher).inputValue(), "Kerewe verbs");
  await assertText((await teach(teacher, "Mark answers")).getByRole("status"), "2 answers marked");
});

spec("what the teacher keeps back is not in the link", async ({ open }) => {
  const teacher = await open(KEY);
  const dataOnly = unpack(await takeLink(await compose(teacher, "The data only")));
  assert.doesNotMatch(dataOnly, /Deletion|Doubling|segments|kutúlúmila|bite|gul/);
  assert.match(dataOnly, /kutúbálila/);

  const composer = await compose(teacher, "The data and some steps");
  await composer.getByRole("checkbox", { name: "Doubling" }).check();
  await composer.getByRole("checkbox", { name: "Deletion" }).check();
  await assertText(composer, "already derives every word");
  await composer.getByRole("checkbox", { name: "Deletion" }).uncheck();
  const link = await takeLink(composer);
  assert.doesNotMatch(unpack(link), /Deletion|H>0/);

  const student = await open(link);
  await assertCount(card(student, "Doubling"), 1);
  await assertCount(card(student, "Deletion"), 0);
});

spec("the exercise's link leads a student back to their work", async ({ open }) => {
  const exercise = await takeLink(await compose(await open(KEY), "The data and the steps, out of order"));
  const student = await open(exercise);
  await moveUp(student, "Deletion");
  await title(student).fill("Nearly there");
  await assertSaved(student, "Nearly there");

  const later = await open(`${exercise}.`, { profile: student.context() });
  await assertText(progress(later), "3 of 3 in the table");
  await later.getByRole("button", { name: "Start over" }).click();
  await assertText(progress(later), "2 of 3 in the table");
});

spec("a cut or newer exercise says so, and an empty analysis makes none", async ({ open }) => {
  const whole = shareFragment("exercise 1\nhandout\n  word ba -> bá\n", "exercise");
  for (const [link, message] of [[whole.slice(0, -12), "cut short"], [shareFragment("exercise 2\n", "exercise"), "newer Tierline"]]) {
    const page = await open(link);
    await assertText(page.getByRole("alert"), message);
    await assertCount(progress(page), 0);
  }
  const composer = await teach(await open("#new"), "Make an exercise");
  await assertText(composer, "has no words to check");
  assert.ok(await composer.getByRole("button", { name: "Copy link" }).isDisabled());
});

spec("the teacher's and the student's views work on a phone, in the dark", async ({ open }) => {
  const teacher = await open(KEY, { ...PHONE, ...DARK });
  const composer = await compose(teacher, "The data only");
  await assertAccessible(teacher);
  await screenshot(teacher, "composer phone");
  const student = await open(await takeLink(composer), { ...PHONE, ...DARK });
  await assertText(progress(student), "2 of 3 in the table");
  await screenshot(student, "exercise phone");
  const answer = await handIn(student, "Cy");
  const marking = await teach(teacher, "Mark answers");
  await marking.getByLabel("Students’ links").fill(answer);
  await assertText(row(marking, "Cy"), "4 of 5");
  await assertAccessible(teacher);
  await screenshot(teacher, "marking phone");
});
