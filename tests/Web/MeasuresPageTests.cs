namespace Cardumen.Tests.Web;

public class MeasuresPageTests : BrowserTest
{
    [BrowserFact]
    public async Task A_plan_made_with_the_sliders_is_saved_and_ends_the_report()
    {
        await Open("es");
        await Upload("examples/simulated-catch-at-age.csv", "examples/simulated-recaptures.csv");
        await Go("diagnosis", "app.diagnosis");
        await See("main").ToContainTextAsync(Text["check.file-unused", "simulated-recaptures.csv"]);
        await Go("adjust/measures", "app.adjust.measures");
        await Page.Locator("input[type=range]").First.FillAsync("0.6");
        await Saved("effort = 0.6\n");
        await Type("age-limit", "3");
        await Saved("age_limit = 3");
        await ShowsWhatTheCommandGives();
        await IsSound();

        // Back at the present effort, the plan is the age limit alone.
        await Type("effort", "1");
        await See("main").Not.ToContainTextAsync(Text["measure.together"]);
        await ShowsWhatTheCommandGives();

        Task ShowsWhatTheCommandGives() => Estimate(Text.For("advice.measures")["name.long_term_change"])
            .ToHaveTextAsync(Text.Number(Command.Result("assess", Folder).Step("advice.measures").Estimate("long_term_change").Value));
    }
}
