using Cardumen.Data;
using Cardumen.Data.Kinds;

namespace Cardumen.Tests.Analyses;

public class RaiseAndMaturityTests
{
    /// <summary>Samples of 1 kg and 4 kg, if W = 0.01·L³ in grams.</summary>
    private const string Samples = "date,fleet,length,count\n2024-01-20,Red,10,100\n2024-02-20,Línea,20,50\n";

    [Theory]
    [InlineData("Año;Mes;Flota;Captura (kg)\n2024;1;red;100\n2024;2;LINEA;800\n", 20_000)]
    [InlineData("date,stratum,landings (t)\n2024-01-13,Red,0.04\n2024-01-25,Red,0.06\n2024-02-14,Línea,0.8\n", 20_000)]
    [InlineData("Mes,Arte,Peso desembarcado (kg),Peso de la muestra (g)\nenero,Red,100,500\nfebrero,Línea,800,\n", 30_000)]
    [InlineData("year,catch (kg)\n2023,7\n2024,500\n2025,9\n", 15_000)]
    [InlineData("year,catch\n2023,7\n2024,0.5\n2025,9\n", 15_000)]
    [InlineData("year,catch (1000 t)\n2023,7\n2024,5\n", 1.5e8)]
    public void Landings_are_read_as_people_write_them(string landings, double numbers)
    {
        using var scratch = new Scratch();
        Close(numbers, Command.Result("lengths raise --weight-a 0.01 --weight-b 3", scratch.Write("l.csv", Samples), scratch.Write("c.csv", landings)).Estimate("numbers"));
    }

    [Theory]
    [InlineData("year,catch (number)\n2023,7\n2024,500\n", "tonnes or kilograms")]
    [InlineData("stock,year,catch\na,2024,7\nb,2024,500\n", "--where")]
    [InlineData("month,catch trawl (t),catch line (t)\n2024-01,7,8\n2024-02,5,6\n", "several columns")]
    public void Landings_that_would_mislead_are_refused(string landings, string reason)
    {
        using var scratch = new Scratch();
        Command.Run("lengths raise --weight-a 0.01 --weight-b 3 --lang en", scratch.Write("l.csv", Samples), scratch.Write("c.csv", landings)).Fails(2, reason);
    }

    [Fact]
    public void Landings_are_neither_lengths_nor_a_yearly_series()
    {
        Assert.Equal([DataKind.CatchSeries], Kinds("year,catch\n2023,7\n2024,8\n"));
        Assert.Equal([DataKind.Landings, DataKind.TimeSeries], Kinds("month,stratum,catch (t)\n2024-01,1,7\n2024-01,2,8\n"));
        Assert.Equal([DataKind.Lengths], Kinds("date,length,catch\n2024-01-20,10,7\n2024-01-20,11,8\n"));

        static IReadOnlyList<DataKind> Kinds(string text) => DataFile.From("x.csv", System.Text.Encoding.UTF8.GetBytes(text)).Value.Tables[0].Kinds;
    }

    /// <summary>Of ten fish at each of 20, 30 and 40 cm, 1, 5 and 9 are mature.</summary>
    [Theory]
    [InlineData("length,examined,mature\n20,10,1\n30,10,5\n40,10,9\n")]
    [InlineData("talla,inmaduros,maduros,total\n20,9,1,10\n30,5,5,10\n40,1,9,10\n")]
    [InlineData("talla,maduros,total\n15-25,1,10\n25-35,5,10\n35-45,9,10\n")]
    [InlineData("lower,n,% mature\n15,10,10\n25,10,50\n35,10,90\n")]
    [InlineData("length,n,maturity\n20,10,0.1\n30,10,0.5\n40,10,0.9\n")]
    [InlineData("length,stage,count\n20,1,9\n20,3,1\n30,2,5\n30,4,5\n40,2,1\n40,3,9\n")]
    public void Maturity_is_read_by_class(string table) => IsTheOgive(Command.On(table, "lengths maturity --mature-from 3"));

    [Theory]
    [InlineData("mature", "no", "yes")]
    [InlineData("maturity", "0", "1")]
    [InlineData("¿Maduro?", "No", "Sí")]
    [InlineData("Madurez", "inmadura", "Madura")]
    [InlineData("Madurez", "I", "M")]
    [InlineData("Estadio", "II", "IIIa")]
    [InlineData("Madurez", "2", "4")]
    public void Maturity_is_read_fish_by_fish(string header, string no, string yes)
    {
        var rows = Enumerable.Range(0, 30).Select(i => $"{20 + (10 * (i % 3))},{(i / 3 < 1 + (4 * (i % 3)) ? yes : no)}\n");
        IsTheOgive(Command.On($"Talla (cm),{header}\n{string.Concat(rows)}35,\n", "lengths maturity --mature-from 3"));
    }

    [Theory]
    [InlineData("length,stage\n20,1\n30,2\n40,4\n", "--mature-from")]
    [InlineData("length,mature\n20,no\n30,yes\n40,perhaps\n", "row 4")]
    [InlineData("length,% mature\n20,10\n30,50\n40,90\n", "Examined")]
    [InlineData("length,examined,mature\n20,10,1\n30,10,15\n40,10,9\n", "row 3")]
    public void Unclear_maturity_is_asked_about(string table, string hint) => Command.On(table, "lengths maturity --lang en").Fails(2, hint);

    private static void IsTheOgive(Command run) =>
        AllClose([30, 30, 30 + (10 * Math.Log(19) / Math.Log(9))], [run.Estimate("fish").Value, run.Estimate("l50").Value, run.Estimate("l95").Value]);
}
