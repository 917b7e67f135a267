using Cardumen.Data.Series;
using Cardumen.Production;

namespace Cardumen.Analyses.Catalogue;

/// <summary>A choice that also takes its words in Spanish, and with spaces.</summary>
internal sealed class ResilienceSetting() : ChoiceSetting("resilience", typeof(Resilience), null, null)
{
    public string Write(Resilience value) => Words[(int)value];

    public override object Parse(string text) => ResilienceWords.Parse(text) is { } known ? Write(known) : throw Refuse("option-resilience", text);
}
