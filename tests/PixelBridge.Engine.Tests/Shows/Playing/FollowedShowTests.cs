using PixelBridge.Engine.Shows.Playing;
using PixelBridge.Tests.Support;

namespace PixelBridge.Engine.Tests.Shows.Playing;

internal sealed class FollowedShowTests : PlaybackTests
{
    [SetUp]
    public void StoreAndStart()
    {
        Store("song.fseq", Show(Song, 250) with { Compression = FseqFile.Zlib });
        Start(Stage.Output());
    }

    [Test]
    public void A_prepared_show_starts_without_the_disk_and_plays_to_its_end_without_syncs()
    {
        Stage.Do(_ => Player.Prepare("song.fseq"));
        Stage.Wait(100);
        Assert.That(Stage.Posted, Is.Empty);

        Stage.IsCardStalled = true;
        Sync(0);
        Assert.That(Frames, Is.EqualTo([(Song, 0)]));

        Stage.IsCardStalled = false;
        Stage.Wait(7000);
        Assert.That(Frames, Is.EqualTo([.. Run(Song, 0, 250), (0, 0)]));
        Assert.That(Intervals.SkipLast(1), Is.All.EqualTo(25));
        Assert.That(Player.NowPlaying, Is.Null);
    }

    [Test]
    public void Joining_late_lands_where_the_player_is_by_then([Values] bool byFrame)
    {
        Stage.IsCardStalled = true;
        var position = byFrame ? new ShowPosition(TimeSpan.Zero, 120) : new ShowPosition(TimeSpan.FromSeconds(3), 0);
        Stage.Do(now => Player.Follow("song.fseq", position, now));
        Stage.Wait(300);
        Stage.IsCardStalled = false;
        Stage.Wait(100);

        Assert.That(Frames, Is.EqualTo(Run(Song, 132, 5)));
        Assert.That(FindingIds, Is.Empty);
    }

    [TestCase(300)]
    [TestCase(-300)]
    public void A_small_error_is_slewed_away_without_leaving_out_a_frame(int error)
    {
        Sync(1000);
        for (var at = 1000; at < 5000; at += 250)
        {
            Sync(at + error);
            Stage.Wait(250);
        }

        Assert.That(Frames, Is.EqualTo(Run(Song, 40, Frames.Count)));
        Assert.That(Frames[^1].Frame, Is.EqualTo((5000 + error) / 25));
        Assert.That(Intervals, Is.All.InRange(20, 30));
    }

    [TestCase(2600, 104)]
    [TestCase(1400, 56)]
    public void An_error_beyond_half_a_second_jumps(int position, int frame)
    {
        Sync(1000);
        Stage.Wait(1000);
        Stage.Posted.Clear();
        Sync(position);
        Stage.Wait(50);

        Assert.That(Frames, Is.EqualTo(Run(Song, frame, 3)));
    }

    [Test]
    public void It_stays_within_a_frame_of_a_player_with_another_clock_and_late_packets([Values(-100, 100)] int partsPerMillion)
    {
        // In 15 minutes the clocks part by 90 ms.
        const int Count = 36_000;
        Store("long.fseq", FseqFile.Of(Count + 100, 3, (frame, channel) => frame >> (8 * channel)));
        var random = new Random(partsPerMillion);
        var began = Stage.Now;
        var step = 25 * (1 + (partsPerMillion / 1e6));
        for (var frame = 0; frame < Count; frame += 10)
        {
            var delay = frame > 0 && random.Next(20) == 0 ? 200 : random.Next(20);
            Stage.Wait((frame * step) + delay - (Stage.Now - began).TotalMilliseconds);
            Sync(frame * 25, "long.fseq");
        }

        var numbers = Stage.Looks.ConvertAll(look => look[0] + (look[1] << 8));
        var errors = Stage.Posted.Zip(numbers, (look, number) => Math.Abs((look.At - began).TotalMilliseconds - (number * step)));
        Assert.That(numbers.SequenceEqual(Enumerable.Range(0, numbers.Count)));
        Assert.That(errors.Max(), Is.LessThan(25));
    }

    [TestCase(3000)]
    [TestCase(20_000)]
    public void After_a_stalled_card_it_catches_up(int stall)
    {
        Store("long.fseq", Show(Song, 1000, pixels: 1));
        Sync(0, "long.fseq");
        Stage.IsCardStalled = true;
        Stage.Wait(stall);
        Assert.That(FindingIds, Is.EqualTo(["show-slow"]));

        Stage.Posted.Clear();
        Stage.IsCardStalled = false;
        Stage.Wait(100);
        Assert.That(Frames.TakeLast(3), Is.EqualTo(Run(Song, (stall / 25) + 2, 3)));
        Assert.That(Frames, Has.Count.LessThanOrEqualTo(5));
    }

    [Test]
    public void A_stop_holds_the_last_frame_so_that_songs_join([Values] bool hasNext)
    {
        Store("encore.fseq", Show(Encore, 50));
        Sync(0);
        Stage.Do(_ => Player.StopFollowing(TimeSpan.FromMilliseconds(125)));
        Stage.Wait(124);
        Assert.That(Frames, Is.EqualTo([(Song, 0)]));
        if (hasNext)
        {
            Stage.IsCardStalled = true;
            Sync(0, "encore.fseq");
            Stage.Wait(10);
            Stage.IsCardStalled = false;
        }

        Stage.Wait(12);
        Assert.That(Frames, Is.EqualTo([(Song, 0), (hasNext ? Encore : 0, 0)]));
    }

    [TestCase(800, new int[] { Song, Encore })]
    [TestCase(3100, new int[] { Song, 0, Encore })]
    public void The_last_frame_is_held_while_the_player_opens_the_next_song(int untilStart, int[] shows)
    {
        Store("encore.fseq", Show(Encore, 50));
        Sync(0);
        Stage.Do(_ => Player.StopFollowing(TimeSpan.FromMilliseconds(200)));
        Stage.Wait(50);
        Stage.Do(_ => Player.Prepare("encore.fseq"));
        Stage.Wait(untilStart);
        Sync(0, "encore.fseq");

        Assert.That(Frames.Select(frame => frame.Show), Is.EqualTo(shows));
    }

    [Test]
    public void A_players_stop_leaves_a_show_that_was_started_here()
    {
        Play("song.fseq");
        Stage.Do(_ => Player.StopFollowing(TimeSpan.Zero));
        Stage.Wait(50);

        Assert.That(Frames, Is.EqualTo(Run(Song, 0, 3)));
    }

    [Test]
    public void A_missing_file_falls_back_until_it_is_stored([Values] bool hasFallback)
    {
        if (hasFallback)
        {
            Store("fallback.fseq", Show(Night, 250));
        }

        Sync(1000, "encore.fseq");
        Stage.Wait(24);
        Assert.That(Frames, Is.EqualTo(Run(Night, 40, hasFallback ? 1 : 0)));
        Assert.That(Stage.Status.Problems.Single().Message, Is.EqualTo(
            $"The show encore.fseq is not stored on this bridge.{(hasFallback ? " fallback.fseq plays in its place." : "")}"));

        Store("encore.fseq", Show(Encore, 250));
        Stage.Wait(1976);
        Sync(3000, "encore.fseq");
        Stage.Wait(25);
        Assert.That(Frames[^1], Is.EqualTo((Encore, 121)));
        Assert.That(FindingIds, Is.Empty);
    }

    [Test]
    public void A_name_that_leaves_the_folder_is_only_a_missing_show()
    {
        Sync(0, "../shows/song.fseq");
        Stage.Wait(100);

        Assert.That(Stage.Posted, Is.Empty);
        Assert.That(FindingIds, Is.EqualTo(["show-missing"]));
    }

    private void Sync(int milliseconds, string file = "song.fseq")
    {
        Stage.Do(now => Player.Follow(file, new ShowPosition(TimeSpan.FromMilliseconds(milliseconds), 0), now));
        Stage.Wait(0);
    }
}
