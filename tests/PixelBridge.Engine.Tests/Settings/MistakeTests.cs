using static PixelBridge.Engine.Tests.Settings.Given;

namespace PixelBridge.Engine.Tests.Settings;

internal sealed class MistakeTests
{
    [Test]
    public void Every_mistake_is_named_at_once_with_its_line_and_key()
    {
        var reading = Reading("""
            { "PixelBridge": {
              "Outputs": [
                { "Device": "spidev0.0",
                  "Chip": "SK6821",
                  "Pixels": -5,
                  "Univers": 2 },
                { "Device": "virtual", "Chip": "SK6812", "Pixels": 1, "Universe": 1,
                  "ColorOrder": "GRBW" }
              ],
              "Url": "http://0.0.0.0:80"
            } }
            """);

        Assert.That(reading.Mistakes.Select(mistake => (mistake.Line, mistake.Key)), Is.EqualTo(new (int?, string)[]
        {
            (3, "Outputs:0:Device"), (3, "Outputs:0:Universe"), (4, "Outputs:0:Chip"), (5, "Outputs:0:Pixels"),
            (6, "Outputs:0:Univers"), (8, "Outputs:1:ColorOrder"), (10, "Url"),
        }));
    }

    [TestCase("SK6821", "SK6812")]
    [TestCase("ws2812", "WS2812B")]
    [TestCase("SK6812 RGBW", "SK6812RGBW")]
    [TestCase("APA-102", "APA102")]
    public void A_mistyped_chip_gets_the_nearest(string typed, string meant) =>
        Assert.That(OnlyMistake(AnOutput(chip: typed)), Is.EqualTo($"Outputs:0:Chip: \"{typed}\" is not known. Did you mean \"{meant}\"?"));

    [TestCase("'ColourOrder': 'RGB'", "ColourOrder: There is no such key here. Did you mean \"ColorOrder\"?")]
    [TestCase("'Url': 'x'", "Url: There is no such key here. It belongs in \"Web\".")]
    [TestCase("'Channel': 513", "Channel: \"513\" is not a whole number from 1 to 512.")]
    [TestCase("'Channel': 1.5", "Channel: \"1.5\" is not a whole number from 1 to 512.")]
    [TestCase("'NullPixels': '1.000'", "NullPixels: \"1.000\" could be read in two ways.")]
    [TestCase("'MaxMilliamps': '2.500'", "MaxMilliamps: \"2.500\" could be read in two ways.")]
    [TestCase("'Gamma': '2,2'", "Gamma: \"2,2\" could be read in two ways.")]
    [TestCase("'Gamma': 'NaN'", "Gamma: \"NaN\" is not a number from")]
    [TestCase("'Reverse': 'maybe'", "Reverse: \"maybe\" is neither true nor false.")]
    [TestCase("'Reverse': [true]", "Reverse: This takes a single value")]
    [TestCase("'OnLoss': 'panic'", "OnLoss: \"panic\" is not known. Choose from Hold, Blackout, Fade, Scene, Show.")]
    [TestCase("'MasterDimmer': 5", "MasterDimmer: This is a group of keys")]
    [TestCase("'MasterDimmer': { 'Universe': 2 }", "MasterDimmer:Channel: This key is missing.")]
    [TestCase("'Segments': { 'Pixels': 10 }", "Segments: This is a list")]
    [TestCase("'pixels': 20", "pixels: This key is already set on line 1.")]
    [TestCase("'Name': 'a\\u001b[2Jb'", "Name: \"a?[2Jb\" has a tab, line break or other control character")]
    public void A_wrong_key_of_an_output_says_what_to_write(string keys, string expected) =>
        Assert.That(OnlyMistake(AnOutput(keys)), Does.StartWith($"Outputs:0:{expected}"));

    [TestCase("/dev/sda")]
    [TestCase("/dev/spidev0.0/../sda")]
    [TestCase("appsettings.json")]
    public void A_device_can_name_no_other_file(string device) =>
        Assert.That(OnlyMistake(AnOutput(device: device)), Does.StartWith($"Outputs:0:Device: \"{device}\" is not a device."));

    [TestCase("https://0.0.0.0:8443")]
    [TestCase("0.0.0.0:8080")]
    [TestCase("http://truss.local:8080")]
    [TestCase("http://0.0.0.0:80800")]
    public void The_web_address_is_one_that_can_be_listened_on(string url) =>
        Assert.That(OnlyMistake(AnOutput(), $"'Web': {{ 'Url': '{url}' }}"), Does.StartWith("Web:Url:").And.Contain("http://0.0.0.0:8080"));

    [Test]
    public void An_output_names_each_key_that_it_lacks() =>
        Assert.That(
            Reading(FileWith("{ 'Name': 'left' }")).Mistakes.Select(mistake => mistake.Key),
            Is.EquivalentTo(["Outputs:0:Device", "Outputs:0:Chip", "Outputs:0:Pixels", "Outputs:0:Universe"]));

    [TestCase("100001")]
    [TestCase("4294967296")]
    [TestCase("-1")]
    [TestCase("2.5")]
    public void A_wrong_entry_of_a_map_is_named_with_its_place_and_line(string entry)
    {
        var right = Reading(FileWith(AnOutput("'Map': [1, '2',\n 0,\n 3]", pixels: 3)));
        var file = FileWith(AnOutput($"'Map': [1, '2',\n {entry},\n 3]", pixels: 3));
        var line = file.AsSpan(0, file.IndexOf("Map", StringComparison.Ordinal)).Count('\n') + 2;

        Assert.That(right.Settings.Outputs[0].Map, Is.EqualTo([1, 2, 0, 3]));
        Assert.That(
            Reading(file).Mistakes.Single().ToString(),
            Is.EqualTo($"line {line}, Outputs:0:Map:2: \"{entry}\" is not a whole number from 0 to 100000."));
    }

    [TestCase("", "The file is empty")]
    [TestCase("```json\n{}\n```", "Settings begin with {.")]
    [TestCase(@"{\rtf1\ansi", "saved as rich text")]
    [TestCase("""{ "PixelBridge": { "Name": "the front truss of the main stage", "Outputs": [], "StatusLed": GPIO17 } }""", "\"StatusLed\": GPIO17")]
    [TestCase("{ \u001B[32m\"PixelBridge\": {} }", "an invisible character")]
    [TestCase("{ \"PixelBridge\": { \"StatusLed\": \u202A17 } }", "an invisible character")]
    [TestCase("{ \"PixelBridge\": { \"StatusLed\": 17\u2060 } }", "an invisible character")]
    [TestCase("[]", "must stand inside \"PixelBridge\"")]
    [TestCase("""{ "Outputs": [] }""", "All settings stand inside \"PixelBridge\"")]
    [TestCase("""{ "PixelBrigde": {} }""", "Did you mean \"PixelBridge\"?")]
    [TestCase("""{ "PixelBridge": {} }""", "This key is missing")]
    [TestCase("\0\0\0\0\0\0\0\0", "it was damaged")]
    public void A_file_of_the_wrong_shape_is_explained(string file, string advice) =>
        Assert.That(Reading(file).Mistakes[0].Message, Does.Contain(advice));

    [Test]
    public void Files_past_the_limits_are_refused_with_the_limit()
    {
        Assert.That(Reading(new string(' ', (4 << 20) + 1)).Mistakes.Single().Message, Does.Contain("limit of 4 MB"));
        Assert.That(OnlyMistake(AnOutput($"'Map': {new string('[', 10_000)}")), Does.Contain("nest more deeply"));
        Assert.That(OnlyMistake(AnOutput($"'Map': [{string.Join(',', new int[100_001])}]")), Does.Contain("limit of 100000 values"));
        Assert.That(OnlyMistake(string.Join(',', Enumerable.Repeat(AnOutput(), 65))), Is.EqualTo("Outputs: There are 65 entries, and the limit is 64."));
    }

    [Test]
    public void A_flood_of_mistakes_is_cut_short()
    {
        var mistakes = Reading(FileWith(string.Join(',', Enumerable.Repeat(AnOutput("'Gamma': 0, 'Group': 0"), 60)))).Mistakes;

        Assert.That(mistakes, Has.Count.EqualTo(101));
        Assert.That(mistakes[^1].Message, Is.EqualTo("There are more mistakes. Mend these first."));
    }
}
