using System.Text;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Configuration;

namespace PixelBridge.Engine.Tests.Planning;

internal sealed class PlaybackPlanTests
{
    [TestCase("", 0, 30)]
    [TestCase("'FirstChannel': 301", 300, 330)]
    public void Outputs_take_a_shows_channels_end_to_end_whatever_their_ddp_offsets(string playback, int first, int second)
    {
        var outputs = $"{Stage.Strip(10, more: "\"DdpOffset\": 900")}, {Stage.Strip(5, first: 7)}";

        var plan = Stage.PlanOf(outputs, Playback(playback));

        Assert.That(plan.Outputs.Select(output => output.ShowOffset), Is.EqualTo([first, second]));
    }

    [TestCase("'Idle': 'night'", "Playback:Idle", "ends in .fseq")]
    [TestCase("'Idle': '../night.fseq'", "Playback:Idle", "slash")]
    [TestCase("'Idle': 'Evenin', 'Playlists': [{ 'Name': 'Evening', 'Shows': ['a.fseq'] }]", "Playback:Idle", "\"Evening\"")]
    [TestCase("'Playlists': [{ 'Name': 'a.fseq', 'Shows': ['a.fseq'] }]", "Playback:Playlists:0:Name", "means a file")]
    [TestCase("'Playlists': [{ 'Name': 'A', 'Shows': ['a.mp3'] }]", "Playback:Playlists:0:Shows:0", "must end in .fseq")]
    [TestCase("'Playlists': [{ 'Name': 'A', 'Shows': [] }]", "Playback:Playlists:0:Shows", "")]
    [TestCase(
        "'Playlists': [{ 'Name': 'A', 'Shows': ['a.fseq'] }, { 'Name': 'a', 'Shows': ['a.fseq'] }]",
        "Playback:Playlists:1:Name",
        "Another playlist")]
    public void A_name_that_can_play_nothing_is_a_mistake(string playback, string key, string words)
    {
        var file = $$"""{ "PixelBridge": { "Outputs": [], {{Playback(playback)}} } }""";

        var mistake = new SettingsReader(Machine.Laptop).Read(Encoding.UTF8.GetBytes(file)).Mistakes.Single();

        Assert.That(mistake.Key, Is.EqualTo(key));
        Assert.That(mistake.Message, Does.Contain(words));
    }

    [Test]
    public void No_show_can_play_after_the_stop() =>
        Assert.That(
            () => Stage.PlanOf(Stage.Output(more: "\"OnStop\": \"Show\"")),
            Throws.ArgumentException.With.Message.Contain("OnStop"));

    [TestCase("OnStart", "", true)]
    [TestCase("OnLoss", "", true)]
    [TestCase("OnLoss", "'Idle': 'night.fseq'", false)]
    [TestCase("OnLoss", "'Idle': 'evening', 'Playlists': [{ 'Name': 'Evening', 'Shows': ['a.fseq'] }]", false)]
    public void An_output_that_wants_the_idle_show_needs_one(string key, string playback, bool isCautioned)
    {
        var plan = Stage.PlanOf(Stage.Output(more: $"\"{key}\": \"Show\""), Playback(playback));

        Assert.That(plan.Findings.Any(finding => finding.Id == "idle-show-not-set"), Is.EqualTo(isCautioned));
    }

    private static string Playback(string keys) => $"'Playback': {{ {keys} }}".Replace('\'', '"');
}
