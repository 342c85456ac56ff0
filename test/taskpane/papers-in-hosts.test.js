// Each paper's view opens on the renewal's first line, and its inserted sheet follows the renewal's cells.
import { describeLongInBrowser } from "../support/browser";
import { drivePane } from "./driver";

describeLongInBrowser("the papers on a line", (session) => {
  describe.each(["excel", "browser"])("in %s", (host) => {
    let user;
    beforeAll(async () => {
      user = await drivePane(session, host, { width: 320 });
      await user.press("Start a renewal");
      await user.pane
        .locator("section[aria-label=Answer]")
        .getByText(/Higher tower/)
        .first()
        .waitFor();
    });
    afterEach(() => expect(user.page.faults).toEqual([]));
    afterAll(() => user.close());

    test.each(["claims", "change-loss", "factor", "stop-loss", "stackelberg"])("%s", async (id) => {
      await user.show(id);
      await user.pane.getByText("From the renewal", { exact: true }).waitFor();
      await user.calculated();
      expect(await user.field("Line").inputValue()).toBe("Property");
      await user.insert();
      const { answer } = await user.expectSheetToAgree();
      expect(answer[0]).toContain("Property");
    });
  });
});
