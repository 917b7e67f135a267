using Microsoft.Playwright;

namespace Cardumen.Tests.Web;

/// <summary>The steps of docs/tutorial.md. With CARDUMEN_SCREENSHOTS set to a folder, they take its pictures anew.</summary>
public class TutorialTests : BrowserTest
{
    [BrowserFact]
    public Task The_tutorial_can_be_followed_in_English() => Follow("en", "docs/tutorial.md", "0.9");

    [BrowserFact]
    public Task The_tutorial_can_be_followed_in_Spanish() => Follow("es", "docs/es/tutorial.md", "0,9");

    private async Task Follow(string language, string path, string m)
    {
        var tutorial = await File.ReadAllTextAsync(path);
        await Open(language);
        await Picture("start");
        await Page.GetByRole(AriaRole.Button, new() { Name = Named("app.example.simulated") }).ClickAsync();
        await At("app.data");
        await Estimate(Text["name.fish"]).ToHaveTextAsync("4800");
        await Picture("data");

        await Page.GetByText(Named("app.to-methods")).ClickAsync();
        await At("app.methods");
        await Page.GetByText(Named("app.run-whole")).ClickAsync();
        await See(".verdict.undetermined").ToBeVisibleAsync();
        await Picture("diagnosis");

        await Go("adjust", "app.adjust.growth");
        await Go("adjust/mortality", "app.adjust.mortality");
        await Type("m", m);
        await Saved("m = 0.9\n");
        await Page.GetByText(Named("app.update")).First.ClickAsync();
        await See(".verdict.overexploited").ToBeVisibleAsync();
        await See(".diagnosis").ToContainTextAsync(Text["advice.mildest-guess", 0.75]);
        await Picture("app");

        await Go("adjust", "app.adjust.growth");
        await Go("adjust/catch-curve", "app.adjust.catch-curve");
        await Pick(25, 41);
        await Picture("catch-curve");

        await Page.GetByText(Named("app.update")).First.ClickAsync();
        await See(".verdict").ToBeVisibleAsync();
        await Go("adjust", "app.adjust.growth");
        await Page.Locator(".menu").GetByText(Named("app.adjust.measures")).ClickAsync();
        await At("app.adjust.measures");
        await Type("effort", "0.7");
        await Saved("effort = 0.7\n");
        await Type("size-limit", "25");
        await See("main").ToContainTextAsync(Text["measure.together"]);
        await Picture("measures");

        await Method("status.lbspr");
        foreach (var (id, value) in new[] { ("linf", "52.4"), ("l50", "28"), ("k", "0.55") })
        {
            await Type(id, value);
            await Saved($"{id} = {value}");
        }
        await See("main figure img >> nth=0").ToBeVisibleAsync();
        await Picture("method");

        string Named(string key)
        {
            Assert.Contains($"**{Text[key]}**", tutorial);
            return Text[key];
        }

        async Task Picture(string name)
        {
            if (Environment.GetEnvironmentVariable("CARDUMEN_SCREENSHOTS") is not { } folder) return;
            await See("main").ToHaveAttributeAsync("aria-busy", "false");
            await IsSound();
            // The test's own folder means nothing to a reader.
            await Page.EvaluateAsync("home => document.querySelectorAll('p').forEach(p => p.innerText.includes(home) && (p.innerText = p.innerText.replace(home, 'Documents/Cardumen')))", Server.Home);
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}{(language == "es" ? "-es" : "")}.png") });
        }
    }
}
