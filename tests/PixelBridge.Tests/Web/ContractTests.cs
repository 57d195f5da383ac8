using System.Text.RegularExpressions;

namespace PixelBridge.Tests.Web;

internal sealed partial class ContractTests
{
    [Test]
    public async Task The_OpenAPI_file_lists_exactly_the_routes_and_what_each_needs()
    {
        await using var site = await TestSite.StartAsync();
        using var served = site.NewSite();
        Assert.That(
            served.Routes.Select(route => $"{route.Method} {route.Path} {route.Needs}"),
            Is.EquivalentTo(Contract.Operations.Select(operation => $"{operation.Method} {operation.Path} {operation.Needs}")));
    }

    [Test]
    public async Task Every_reading_fits_its_schema([Values] bool isBusy)
    {
        using var card = new FakeCard();
        await using var site = await TestSite.StartAsync(
            """{ "Device": "virtual", "Chip": "SK9822", "Pixels": 4, "Universe": 1, "Matrix": { "Width": 2, "Height": 2 } }, """ + TestSite.Strip,
            machine: card.Machine);
        if (isBusy)
        {
            site.Bridge.Hear("desk");
            site.Bridge.Rgb = [1, 2, 3];
        }

        site.ShowFolder.Put("1.fseq", RawShow.Of(frames: 40));
        site.Examine(7);
        foreach (var operation in Contract.Operations.Where(each => each.Method == "GET"))
        {
            Assert.That((await site.SendAsync(operation.Request, null, TestSite.Admitted)).Status, Is.EqualTo(200), operation.Request);
        }
    }

    [Test]
    public async Task The_manual_names_every_route_error_and_metric()
    {
        await using var site = await TestSite.StartAsync();
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/api.md"));
        var errors = Directory.EnumerateFiles(Repository.PathOf("src/PixelBridge/Web"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(path => Errors().Matches(File.ReadAllText(path)));
        var names = errors.Concat(Metrics().Matches((await site.GetAsync("/metrics")).Text)).Select(match => match.Groups[1].Value)
            .Concat(Contract.Operations.Select(operation => $"{operation.Method} {operation.Path}")).ToList();
        Assert.That(names, Does.Contain("cross-site").And.Contain("healthy"));
        Assert.That(names.Where(name => !manual.Contains($"`{name}`", StringComparison.Ordinal)), Is.Empty);
    }

    [GeneratedRegex("""\(\s*[45]\d\d,\s*"([a-z-]+)",""")]
    private static partial Regex Errors();

    [GeneratedRegex(@"# TYPE pixelbridge_(\w+)")]
    private static partial Regex Metrics();
}
