using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace PixelBridge.Tests;

internal sealed partial class LayerTests
{
    private const string OwnFiles = ".";

    // What each folder holds, lowest first. A part may use only those before it.
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["PixelBridge"] =
            ["Protocols", "Pixels", "Formats", "Engine", "Logging", "Card", "Web", "Terminal", "Sending", "Hosting", "Commands", OwnFiles],
        ["PixelBridge.Protocols"] = [OwnFiles, "ArtNet", "Sacn", "Ddp", "Rdm", "MultiSync"],
        ["PixelBridge.Formats"] = [OwnFiles, "Json", "XLights", "Wled", "Fpp", "Fseq", "Fixtures"],
        ["PixelBridge.Pixels"] = ["Chips", "Colour", "Layout", "Power", OwnFiles, "Rendering", "Spi", "Dpi"],
        ["PixelBridge.Engine"] =
        [
            "Common", "Platform", "Boards", "Settings", "Planning", "Exporting", "Configuration", "Importing", "Network", "Outputs",
            "Looks", "Inputs", "Shows", "Status", "Runtime", "Diagnosis", "Management",
        ],
        ["PixelBridge.Engine.Settings"] = [OwnFiles, "Reading", "Keys"],
        ["PixelBridge.Engine.Importing"] = ["Description", "XLights", "Wled", "Fpp", "Fitting", OwnFiles],
        ["PixelBridge.Engine.Network"] = ["Linux", OwnFiles],
        ["PixelBridge.Engine.Outputs"] = [OwnFiles, "Spi", "Dpi", "Virtual"],
        ["PixelBridge.Engine.Inputs"] = [OwnFiles, "Framing", "Merging", "Ddp", "Receiving"],
        ["PixelBridge.Engine.Shows"] = [OwnFiles, "Files", "Playing", "Recording", "Control"],
        ["PixelBridge.Engine.Diagnosis"] = ["Tracking", "Checks", "Rules", OwnFiles],
        ["PixelBridge.Engine.Management"] = ["Description", "Rdm", OwnFiles],
        ["PixelBridge.Web"] = ["Http", "Passwords", "Access", "Views", "Routes", OwnFiles],
        ["PixelBridge.Commands"] = ["Reports", OwnFiles],
    };

    private static readonly Lazy<Architecture> Product = new(() => new ArchLoader()
        .LoadAssemblies([.. new[] { "PixelBridge.Protocols", "PixelBridge.Pixels", "PixelBridge.Formats", "PixelBridge.Engine", "pixelbridge" }.Select(Assembly.Load)])
        .Build());

    [Test]
    public void No_compiled_reference_runs_the_wrong_way()
    {
        var references = Product.Value.Types.Where(IsOurs)
            .SelectMany(type => type.Dependencies.Select(each => (From: type, To: each.Target)))
            .Where(each => IsOurs(each.To))
            .ToList();
        var wrong = references.Where(each => !MayUse(each.From.Namespace.FullName, each.To.Namespace.FullName));

        Assert.That(references, Is.Not.Empty);
        Assert.That(string.Join('\n', wrong.Select(each => $"{each.From.FullName} uses {each.To.FullName}").Distinct()), Is.Empty);
    }

    // A constant leaves no reference in the compiled code.
    [Test]
    public void No_using_directive_runs_the_wrong_way()
    {
        var wrong = Sources().SelectMany(source => Usings().Matches(source.Text)
            .Where(used => !MayUse(source.Folder, used.Groups[1].Value))
            .Select(used => $"{source.Path}: {used.Value}"));
        Assert.That(string.Join('\n', wrong), Is.Empty);
    }

    [Test]
    public void A_files_namespace_is_its_folder()
    {
        var declaring = Sources().Where(source => source.Text.Contains("\nnamespace ") || source.Text.StartsWith("namespace ", StringComparison.Ordinal));
        Assert.That(declaring.Where(source => !source.Text.Contains($"namespace {source.Folder};")).Select(source => source.Path), Is.Empty);
    }

    [TestCase("PixelBridge.Pixels.Layout")]
    [TestCase("PixelBridge.Pixels.Colour")]
    [TestCase("PixelBridge.Pixels.Power")]
    [TestCase("PixelBridge.Pixels.Rendering")]
    [TestCase("PixelBridge.Engine.Outputs")]
    [TestCase("PixelBridge.Engine.Looks")]
    public void What_serves_every_device_does_not_know_SPI(string folder)
    {
        var sources = Sources().Where(source => source.Folder == folder).ToList();
        Assert.That(sources, Is.Not.Empty);
        Assert.That(sources.Where(source => Spi().IsMatch(source.Text)).Select(source => source.Path), Is.Empty);
    }

    [TestCase("PixelBridge.Engine.Looks", "PixelBridge.Engine.Outputs.Spi", true)]
    [TestCase("PixelBridge.Engine.Outputs", "PixelBridge.Engine.Looks", false)]
    [TestCase("PixelBridge.Engine.Outputs", "PixelBridge.Engine.Outputs.Spi", false)]
    [TestCase("PixelBridge.Web.Routes", "PixelBridge.Hosting", false)]
    [TestCase("PixelBridge.Engine.Runtime", "PixelBridge.Engine.NotListed", false)]
    public void The_rule_tells_the_two_ways_apart(string from, string to, bool isAllowed) => Assert.That(MayUse(from, to), Is.EqualTo(isAllowed));

    // The library takes a generic parameter for a type of whichever class it first met it in.
    private static bool IsOurs(IType type) => !type.IsGenericParameter && type.Namespace?.FullName.Split('.')[0] == "PixelBridge";

    private static bool MayUse(string from, string to)
    {
        if (from == to)
        {
            return true;
        }

        string[] fromPath = [.. from.Split('.'), OwnFiles];
        string[] toPath = [.. to.Split('.'), OwnFiles];
        var depth = fromPath.AsSpan().CommonPrefixLength(toPath);
        var order = Layers.GetValueOrDefault(string.Join('.', fromPath[..depth]), []);
        var placeOfUsed = Array.IndexOf(order, toPath[depth]);
        return placeOfUsed >= 0 && placeOfUsed < Array.IndexOf(order, fromPath[depth]);
    }

    private static IEnumerable<(string Path, string Folder, string Text)> Sources()
    {
        var root = Repository.PathOf("src");
        foreach (var file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var path = Path.GetRelativePath(root, file);
            var folders = path.Split(Path.DirectorySeparatorChar)[..^1];
            if (!folders.Contains("obj"))
            {
                yield return (path, string.Join('.', folders), File.ReadAllText(file));
            }
        }
    }

    [GeneratedRegex(@"^using (PixelBridge[\w.]*);", RegexOptions.Multiline)]
    private static partial Regex Usings();

    [GeneratedRegex(@"SPI|Spi(?![a-z])|[Ss]pidev")]
    private static partial Regex Spi();
}
