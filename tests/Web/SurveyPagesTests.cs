using Microsoft.Playwright;

namespace Cardumen.Tests.Web;

public class SurveyPagesTests : BrowserTest
{
    [BrowserFact]
    public async Task From_a_pilot_to_tonnes()
    {
        await Open("es");
        await Press("app.example.coast");
        await At("sampling.strata.title");
        await Estimate(Text["sampling.strata.name.strata"]).ToHaveTextAsync("3");
        await IsSound();

        await Press("app.way-several");
        await At("sampling.species.title");
        await Type("months", "12");
        await Saved("months = 12");
        await Type("fish", "8");
        await Estimate(Text["name.design_fish"]).ToHaveTextAsync("8");
        await IsSound();
        var design = await RunShownCommand();

        await Press("app.way-draw");
        await At("sampling.draw.title");
        await Type("start", "2025-01");
        await Estimate(Text["sampling.draw.name.visits"]).ToHaveTextAsync($"{design.Estimate("design_visits")}");
        await IsSound();
        Assert.Contains("Boca del R", File.ReadAllText(await Download(Page.GetByRole(AriaRole.Link, new() { Name = Text["app.way-forms"] }))));
        var blank = File.ReadAllBytes(await Download(Page.GetByRole(AriaRole.Link, new() { Name = Text["app.way-workbook"] })));

        await Press("app.way-open-filled");
        await At("app.start");
        await Upload(Scratch.Write("2025.xlsx", CoastBooks.Fill(blank, (int)design.Estimate("design_boats"), 8, slips: true)));
        await See(".problem").ToHaveCountAsync(0);
        await Go("methods", "app.methods");
        await IsSound();
        await Press("app.way-open");
        await At("sampling.landings.title");
        await See("main").ToContainTextAsync(Text["value.length_unlikely"]);
        await Page.CheckAsync("#mend");
        await See(Page.GetByText(Text["check.entry-as-typed"])).ToHaveCountAsync(0);
        await IsSound();

        await Press("app.way-assess", "Pargo");
        await At("app.diagnosis");
        await See(Page.Locator(".estimates div").Filter(new() { Has = Page.GetByText(Text.For("assess")["name.biomass"], new() { Exact = true }) }).First).ToContainTextAsync(" t");
    }
}
