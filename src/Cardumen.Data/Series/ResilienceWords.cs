using Cardumen.Data.Cells;
using Cardumen.Production;

namespace Cardumen.Data.Series;

/// <summary>The names of resilience in English, Spanish and Portuguese, in any case.</summary>
internal static class ResilienceWords
{
    public static Resilience? Parse(string text) => string.Concat(Words.Of(text)) switch
    {
        "verylow" or "muybaja" or "muybajo" or "muitobaixa" => Resilience.VeryLow,
        "low" or "baja" or "bajo" or "baixa" => Resilience.Low,
        "medium" or "media" or "medio" or "mediana" => Resilience.Medium,
        "high" or "alta" or "alto" => Resilience.High,
        _ => null,
    };
}
