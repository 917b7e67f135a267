using Cardumen.Data;

namespace Cardumen.Tests.Data;

public class LargeFileTests
{
    [Fact]
    public void A_large_file_is_read_again_only_if_it_has_not_changed()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("fish.csv", "length,remark\n" + string.Concat(Enumerable.Repeat($"12.5,{new string('x', 1000)}\n", 9000)));
        var file = DataFile.Open(path).Value;
        Assert.True(File.ReadAllBytes(path).AsSpan().SequenceEqual(file.Bytes));
        File.AppendAllText(path, "13.5,x\n");
        Assert.Equal("file-changed", Outcome.Of(() => file.Bytes).Problem.Code);
    }
}
